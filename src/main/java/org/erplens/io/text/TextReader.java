package org.erplens.io.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BareRows;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Origin;
import org.erplens.io.parse.Pauses;
import org.erplens.io.parse.StatesSubject;
import org.erplens.io.parse.TextFile;
import org.erplens.io.parse.TimedReader;
import org.erplens.io.parse.Units;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/**
 * Reads delimited text: the exports of headsets and of OpenViBE, and tables that people write
 * themselves.
 */
@Plugin(type = FormatReader.class, name = "text", label = "Delimited text")
public final class TextReader implements TimedReader, StatesSubject {
  private static final String RATE =
      "(?:sampl\\w*[ _]?(?:rate|freq\\w*)|\\bsampling(?=:)|\\bsrate|\\bsfreq|\\bfs|^time(?=:\\d+ ?hz)|\ntime(?=:\\d+ ?hz))\\s*(?:[(\\[]hz[)\\]])?[\\s\"]*[=:,;\t][\\s\"]*(?:eeg_)?(\\d+(?:[.,]\\d+)?)";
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
    if (WideTable.isIn(file)) {
      return true;
    }
    Outline outline =
        Outline.of(file)
            .map(found -> Devices.named(found, ReadSettings.DEFAULT, Progress.NONE))
            .orElse(null);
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
  public Timed readTimed(Path file, ReadSettings settings, Progress progress) throws IOException {
    Optional<WideTable> wide = WideTable.of(file, settings.axes());
    if (wide.isEmpty()) {
      return readRows(file, settings, progress);
    }
    Path turned = Files.createTempFile("erplens", ".tsv");
    try {
      wide.get().turn(turned, progress);
      return readRows(turned, settings, progress);
    } finally {
      Files.delete(turned);
    }
  }

  private static Timed readRows(Path file, ReadSettings settings, Progress progress)
      throws IOException {
    Outline outline =
        Devices.named(Outline.of(file).orElseThrow(TextReader::noSamples), settings, progress);
    Roles roles = Roles.of(outline, settings);
    requireSamples(outline, roles);
    Columns columns = new Columns(file, outline, roles, progress);
    float[] samples = microvolts(columns, roles, settings);
    double[] stamps = columns.stamps();
    int length = EpochTable.length(columns);
    Timing timing =
        timing(
            outline,
            roles,
            length > 0 ? Arrays.copyOf(stamps, length) : stamps,
            settings,
            progress);
    if (length > 0 && !EpochTable.areTrials(length, timing, columns)) {
      length = 0;
      timing = timing(outline, roles, stamps, settings, Progress.NONE);
    }
    // A column of labels changes between trials, and is no trigger line to remark on.
    List<Event> events =
        settings.noTrigger()
            ? List.of()
            : MarkerEvents.of(
                columns.markers(),
                columns.trialStarts(),
                timing,
                settings,
                length > 0 ? Progress.NONE : progress);
    Recording recording =
        Devices.completed(
            new Recording(
                samples, timing.rateHz(), roles.channels(), events, timing.gaps(), List.of()),
            outline,
            roles,
            progress);
    if (length > 0) {
      double start = timing.origin().firstStampSeconds();
      return new Timed(
          EpochTable.cut(
              recording,
              length,
              Double.isNaN(start) ? 0 : start,
              outline,
              roles,
              columns,
              progress),
          Origin.UNKNOWN);
    }
    recording = Pauses.withGaps(recording, columns.skips(), "its counter of samples", progress);
    if (events.isEmpty() && settings.trigger().isEmpty()) {
      noteUnreadColumns(outline, roles, progress);
    }
    boolean unexplained =
        !outline.hasHeadings()
            && roles.signals().size() + roles.markers().size() == outline.headings().size();
    return new Timed(
        unexplained && settings.signal().isEmpty()
            ? BareRows.sortOut(recording, settings, progress)
            : recording,
        timing.origin());
  }

  private static Timing timing(
      Outline outline, Roles roles, double[] stamps, ReadSettings settings, Progress progress) {
    String unit = "";
    if (roles.time() >= 0) {
      unit = outline.isNumeric(roles.time()) ? roles.units().get(roles.time()) : "s";
    }
    // OpenViBE once gave the rate a column, and filled its first cell.
    int column = outline.headings().indexOf("Sampling Rate");
    double statedHz =
        column >= 0
            ? Arrays.stream(outline.numbers(column)).findFirst().orElse(Double.NaN)
            : outline.stated(RATE);
    return Timing.of(
        Double.isNaN(statedHz) && settings.rateHz() == 0 ? Devices.rateHz(outline) : statedHz,
        stamps,
        unit,
        settings,
        progress);
  }

  private static UserError noSamples() {
    return UserError.of(
        "It holds no table of EEG samples.",
        "Give a file with a row of numbers for each sample and a column for each channel. A table of events goes with --events.");
  }

  private static void requireSamples(Outline outline, Roles roles) {
    if (roles.signals().isEmpty()
        || outline.headings().stream().anyMatch("onset"::equalsIgnoreCase)) {
      throw noSamples();
    } else if (roles.signals().size() <= 2
        && IntStream.range(0, outline.headings().size())
            .anyMatch(
                column ->
                    outline.headings().get(column).matches("(?i)channel|electrode")
                        && !outline.isNumeric(column))) {
      throw UserError.of(
          "It has a row for each single value, with the channel's name in a column.",
          "Export it with a column for each channel.");
    }
  }

  private static void noteUnreadColumns(Outline outline, Roles roles, Progress progress) {
    List<String> words =
        IntStream.range(0, outline.headings().size())
            .filter(
                column ->
                    column != roles.time()
                        && !roles.markers().contains(column)
                        && !outline.isNumeric(column))
            .mapToObj(outline.headings()::get)
            .filter(
                heading -> !heading.isEmpty() && !heading.matches("(?i).*(time|date|duration).*"))
            .map(Faults::quote)
            .toList();
    if (!words.isEmpty()) {
      progress.note(
          "Columns of words, or with few entries, were not read: "
              + Faults.some(words)
              + ". If one holds the markers, name it with --trigger.");
    }
  }

  private static float[] microvolts(Columns columns, Roles roles, ReadSettings settings) {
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
    return samples;
  }

  @Override
  public Map<String, String> stated(Path file) throws IOException {
    Map<String, String> cells = new HashMap<>();
    Outline outline = Outline.of(file).orElseThrow(TextReader::noSamples);
    for (String name : List.of(TrialTable.SUBJECT, TrialTable.SESSION)) {
      int column = outline.headings().stream().map(Text::lower).toList().indexOf(name);
      Set<String> values =
          outline.sample().stream()
              .map(row -> column >= 0 && column < row.size() ? row.get(column) : "")
              .collect(Collectors.toSet());
      cells.put(name, values.size() == 1 ? values.iterator().next() : "");
    }
    return cells;
  }
}
