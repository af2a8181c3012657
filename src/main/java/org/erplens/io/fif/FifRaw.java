package org.erplens.io.fif;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Stretches;
import org.erplens.util.Text;

/** A raw recording: buffers of interleaved samples, in one file or a chain of them. */
final class FifRaw {

  private static final List<String> JOIN = List.of("BAD boundary", "EDGE boundary");
  private static final int BUFFER_SAMPLES = 1000;

  private FifRaw() {}

  /** The block of buffers, or an empty one. */
  static Block buffersIn(Block root) {
    return Stream.of(Fif.RAW_DATA, Fif.CONTINUOUS_DATA, Fif.SHIELDED_RAW_DATA)
        .flatMap(root::all)
        .findFirst()
        .orElse(root.first(Fif.RAW_DATA));
  }

  static Recording read(
      List<Block> parts, Measurement measurement, List<Step> history, Path file, Progress progress)
      throws IOException {
    int channels = measurement.channels().size();
    double rateHz = measurement.rateHz();
    List<Tag> tags = parts.stream().flatMap(part -> buffersIn(part).tags().stream()).toList();
    List<Tag> buffers = tags.stream().filter(tag -> tag.kind() == Fif.BUFFER).toList();
    if (buffers.stream()
        .anyMatch(
            buffer ->
                buffer.statedBytes() % ((long) channels * buffer.sampleType().bytes()) != 0)) {
      throw Faults.damaged("a buffer does not divide into its " + Text.count(channels, "channel"));
    }
    float[] samples =
        Limits.samples(
            channels, buffers.stream().mapToLong(buffer -> length(buffer, channels)).sum());
    double clock = buffersIn(parts.get(0)).number(Fif.FIRST_SAMPLE, 0);
    Stretches stretches = new Stretches(rateHz, clock / rateHz);
    double skippedBuffers = 0;
    int stored = 0;
    for (Tag tag : tags) {
      if (tag.kind() == Fif.SKIPPED_BUFFERS || tag.kind() == Fif.SKIPPED_SAMPLES) {
        double skipped = Arrays.stream(tag.numbers()).sum();
        skippedBuffers += tag.kind() == Fif.SKIPPED_BUFFERS ? skipped : 0;
        clock += tag.kind() == Fif.SKIPPED_SAMPLES ? skipped : 0;
      } else if (tag.kind() == Fif.BUFFER) {
        int length = length(tag, channels);
        clock += skippedBuffers * length;
        skippedBuffers = 0;
        if (stored == 0) {
          stretches = new Stretches(rateHz, clock / rateHz);
        }
        stretches.add(stored, clock / rateHz);
        new Frames(tag.sampleType(), measurement.rawScales(), channels)
            .readInterleaved(tag.file(), tag.position(), length, samples, stored, progress);
        stored += length;
        clock += length;
      }
    }
    if (parts.get(parts.size() - 1).cutOff()) {
      Tag last = buffers.get(buffers.size() - 1);
      Faults.warnPartial(progress, "buffer", last.statedBytes() - last.bytes(), stored / rateHz);
    }
    List<Event> events =
        within(
            stretches.stored(annotations(parts.get(0).first(Fif.ANNOTATIONS), file), progress),
            stored,
            rateHz,
            progress);
    return new Recording(
        samples, rateHz, measurement.channels(), events, stretches.gaps(), history);
  }

  /** Writes the samples, and the events as annotations. Gaps become MNE's marks of a join. */
  static void write(Recording recording, FifOutput out) throws IOException {
    Stream<Event> joins =
        recording.gaps().stream()
            .flatMap(gap -> JOIN.stream().map(label -> new Event(gap / recording.rateHz(), label)))
            .filter(join -> !recording.events().contains(join));
    List<Event> events = Stream.concat(recording.events().stream(), joins).toList();
    if (!events.isEmpty()) {
      out.block(Fif.ANNOTATIONS, () -> writeAnnotations(events, out));
    }
    int channels = recording.channels().size();
    out.block(
        Fif.RAW_DATA,
        () -> {
          for (int from = 0; from < recording.length(); from += BUFFER_SAMPLES) {
            double[] values =
                new double[Math.min(BUFFER_SAMPLES, recording.length() - from) * channels];
            int first = from;
            Arrays.setAll(
                values,
                at ->
                    recording
                        .samples()[at % channels * recording.length() + first + at / channels]);
            out.numbers(Fif.BUFFER, FifOutput.FLOAT, values);
          }
        });
  }

  /** MNE writes times in single precision, which after hours misses the sample, but reads any. */
  private static void writeAnnotations(List<Event> events, FifOutput out) throws IOException {
    double[] starts = events.stream().mapToDouble(Event::onsetSeconds).toArray();
    double[] ends =
        events.stream().mapToDouble(one -> one.onsetSeconds() + one.durationSeconds()).toArray();
    out.numbers(Fif.ANNOTATION_STARTS, FifOutput.DOUBLE, starts);
    out.numbers(Fif.ANNOTATION_ENDS, FifOutput.DOUBLE, ends);
    out.names(Fif.COMMENT, events.stream().map(Event::label));
    Map<String, List<String>> columns = new LinkedHashMap<>();
    // MNE refuses further columns that have the names of its own.
    TrialTable.ofRows(events.stream().map(Event::columns).toList(), List.of())
        .columns()
        .forEach(
            (name, cells) ->
                columns.put(
                    name.matches("onset|description|ch_names") ? "event_" + name : name, cells));
    columns.remove("duration");
    out.json(Fif.ANNOTATION_COLUMNS, FifTables.records(columns, events.size()));
  }

  private static int length(Tag buffer, int channels) {
    return (int) (buffer.bytes() / ((long) channels * buffer.sampleType().bytes()));
  }

  static List<Event> annotations(Block block, Path file) throws IOException {
    double[] starts = block.numbers(Fif.ANNOTATION_STARTS);
    double[] ends = block.numbers(Fif.ANNOTATION_ENDS);
    List<String> labels = block.names(Fif.COMMENT);
    Limits.checkEvents(starts.length);
    if (starts.length != ends.length || starts.length != labels.size()) {
      throw Faults.damaged("its annotations do not each have a start, an end and a text");
    }
    List<Map<String, String>> columns =
        FifTables.read(block.text(Fif.ANNOTATION_COLUMNS), starts.length, file);
    List<Event> events = new ArrayList<>();
    for (int index = 0; index < starts.length; index++) {
      // The times are stored in single precision, so their difference has few true digits.
      double seconds = Text.parse(Text.number(ends[index] - starts[index]));
      Map<String, String> cells = columns.get(index);
      cells.values().removeIf(String::isEmpty);
      cells.putAll(Event.lasting(0, "", seconds).columns());
      events.add(new Event(starts[index], labels.get(index), cells));
    }
    return events;
  }

  /** The events that touch the samples. A cropped file may keep those of the whole recording. */
  private static List<Event> within(
      List<Event> events, int length, double rateHz, Progress progress) {
    List<Event> kept =
        events.stream()
            .filter(
                event ->
                    (event.onsetSeconds() + event.durationSeconds()) * rateHz > -0.5
                        && event.onsetSeconds() * rateHz < length + 0.5)
            .toList();
    Stretches.warnLost(events.size() - kept.size(), progress);
    return kept;
  }
}
