package org.erplens.io.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BareRows;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.TextFile;
import org.erplens.io.parse.Units;
import org.scijava.plugin.Plugin;

/**
 * Reads delimited text with a row for each sample: OpenBCI, Muse, OpenViBE, and tables that people
 * export themselves.
 */
@Plugin(type = FormatReader.class, name = "text", label = "Delimited text")
public final class TextReader implements FormatReader {
  private static final String RATE =
      "(?:sampl\\w*[ _]?(?:rate|freq\\w*)|\\bsrate|\\bsfreq|\\bfs|^time(?=:\\d+ ?hz)|\ntime(?=:\\d+ ?hz))\\s*(?:[(\\[]hz[)\\]])?[\\s\"]*[=:,;\t][\\s\"]*(?:eeg_)?(\\d+(?:[.,]\\d+)?)";
  private static final int FEWEST_ROWS = 100;

  @Override
  public List<String> extensions() {
    return List.of(".csv", ".tsv", ".txt");
  }

  @Override
  public boolean statesUnits() {
    return true;
  }

  @Override
  public boolean isRecording(Path file) throws IOException {
    if (FileNames.stem(file)
        .matches(
            "(?i)(.*[._ -])?(events?|channels|electrodes|participants|scans|sessions|predictions|truth)")) {
      return false;
    }
    Outline outline = Outline.of(file).orElse(null);
    if (outline == null) {
      // An empty or binary .csv is a recording gone wrong, which must not pass unnoticed.
      return FileNames.endsWith(file, List.of(".csv"))
          && TextFile.start(file, 4096).matches("(?s)\\s*|.*\\x00.*");
    }
    Roles roles = Roles.of(outline, ReadSettings.DEFAULT);
    boolean manyRows = outline.sample().size() >= FEWEST_ROWS || Files.size(file) > 1 << 17;
    long electrodes =
        roles.channels().stream()
            .filter(
                channel -> channel.name().matches("(?i)(eeg|exg|raw_|ch).*|[a-z]{1,3}(\\d{1,3}|z)"))
            .count();
    if (outline.stated(RATE) > 0
        || (outline.hasHeadings() && electrodes > 0 && 2 * electrodes >= roles.signals().size())) {
      return true;
    } else if (outline.headings().stream()
        .anyMatch(heading -> heading.matches("(?i)onset.*|.*\\b(rt|response).*|p_.*"))) {
      return false;
    }
    return manyRows
        && (outline.hasHeadings()
            ? roles.time() >= 0
            : roles.signals().size() == outline.headings().size());
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    Outline outline = Outline.of(file).orElseThrow(TextReader::noSamples);
    Roles roles = Roles.of(outline, settings);
    if (roles.signals().isEmpty()
        || outline.headings().stream().anyMatch("onset"::equalsIgnoreCase)) {
      throw noSamples();
    }
    Columns columns = new Columns(file, outline, roles, progress);
    float[] samples = columns.takeSamples();
    for (int channel = 0; channel < roles.signals().size(); channel++) {
      double factor =
          Units.factor(
              roles.channels().get(channel),
              roles.units().get(roles.signals().get(channel)),
              settings);
      for (int i = channel * columns.count(); i < (channel + 1) * columns.count(); i++) {
        samples[i] = (float) (samples[i] * factor);
      }
    }
    Timing timing = timing(outline, roles, columns, settings, progress);
    List<Event> events =
        settings.noTrigger()
            ? List.of()
            : events(outline, roles, columns, timing.rateHz(), progress);
    Recording recording =
        new Recording(samples, timing.rateHz(), roles.channels(), events, timing.gaps(), List.of());
    boolean unexplained =
        !outline.hasHeadings()
            && roles.signals().size() + roles.markers().size() == outline.headings().size();
    return unexplained && settings.signal().isEmpty()
        ? BareRows.sortOut(recording, settings, progress)
        : recording;
  }

  private static Timing timing(
      Outline outline, Roles roles, Columns columns, ReadSettings settings, Progress progress) {
    String unit = "";
    if (roles.time() >= 0) {
      unit = outline.isNumeric(roles.time()) ? roles.units().get(roles.time()) : "s";
    }
    return Timing.of(outline.stated(RATE), columns.stamps(), unit, settings, progress);
  }

  private static List<Event> events(
      Outline outline, Roles roles, Columns columns, double rateHz, Progress progress) {
    List<Integer> used =
        IntStream.range(0, roles.markers().size())
            .filter(index -> !columns.marks().get(index).isEmpty())
            .boxed()
            .toList();
    if (used.isEmpty()) {
      return List.of();
    } else if (used.size() > 1) {
      List<String> names =
          used.stream()
              .map(index -> Faults.quote(outline.headings().get(roles.markers().get(index))))
              .toList();
      progress.warn(
          "The columns "
              + Faults.some(names)
              + " all hold markers. The first gives the events; --trigger picks another.");
    }
    return columns.marks().get(used.get(0)).stream()
        .map(mark -> new Event(mark.sample() / rateHz, mark.label()))
        .toList();
  }

  private static UserError noSamples() {
    return UserError.of(
        "It holds no table of EEG samples.",
        "Give a file with a row of numbers for each sample and a column for each channel. A table of events goes with --events.");
  }
}
