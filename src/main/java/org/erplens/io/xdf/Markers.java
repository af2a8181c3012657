package org.erplens.io.xdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Clock;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Stretches;
import org.erplens.io.sidecar.EventTable;
import org.erplens.io.trigger.TriggerLine;
import org.erplens.util.Text;

/** Places the markers of other streams on the samples of the EEG. */
record Markers(
    StreamInfo eeg,
    Clock clock,
    int length,
    double rateHz,
    ReadSettings settings,
    Progress progress) {
  private static final double SET_BACK_SECONDS = 0.5;
  private static final double MOST_WANDER_SECONDS = 0.02;
  private static final double FASTEST_STIMULI_HZ = 20;
  private static final int FEWEST_TO_JUDGE = 5;

  private record Mark(double stamp, String label, Map<String, String> columns) {}

  static boolean areIn(StreamInfo info) {
    return info.type().matches("(?i).*(marker|event|trig|stim).*")
        || (info.format() == null && info.rateHz() == 0);
  }

  List<Event> events(BinaryFile data, List<XdfStream> streams) throws IOException {
    List<Event> events = new ArrayList<>();
    List<String> elsewhere = new ArrayList<>();
    int lost = 0;
    for (XdfStream stream : streams) {
      List<Mark> marks = marks(data, stream);
      double[] stamps = marks.stream().mapToDouble(Mark::stamp).toArray();
      double[] positions = positions(stamps);
      String name = Faults.quote(stream.info().name());
      double[] outside =
          Arrays.stream(positions)
              .map(at -> Math.max(-at, at - length) / rateHz)
              .filter(seconds -> seconds > 0)
              .sorted()
              .toArray();
      if (marks.size() >= FEWEST_TO_JUDGE && outside.length == marks.size()) {
        elsewhere.add(
            "The markers of "
                + name
                + " all lie "
                + Text.number(outside[0])
                + " s or more outside the EEG, so the two streams seem to be on different clocks.");
        continue;
      } else if (marks.size() >= FEWEST_TO_JUDGE && 2 * outside.length > marks.size()) {
        progress.warn(
            outside.length
                + " of the "
                + marks.size()
                + " markers of "
                + name
                + " lie outside the EEG. If the two streams are on different clocks, the others are misplaced too.");
      }
      if (Arrays.stream(clock.jumps()).allMatch(jump -> jump > 0)
          && IntStream.range(1, positions.length)
              .anyMatch(at -> positions[at] < positions[at - 1] - SET_BACK_SECONDS * rateHz)) {
        progress.warn(
            "The time stamps of "
                + name
                + " jump back, and those of the EEG do not. The markers on one side of the jump are misplaced.");
      }
      for (int index = 0; index < positions.length; index++) {
        Map<String, String> columns =
            new LinkedHashMap<>(
                streams.size() > 1 ? Map.of("stream", stream.info().name()) : Map.of());
        columns.putAll(marks.get(index).columns());
        if (Double.isFinite(positions[index])) {
          events.add(
              new Event(
                  positions[index] / rateHz,
                  marks.get(index).label(),
                  EventTable.withoutClashes(columns)));
        } else {
          lost++;
        }
      }
      Limits.checkEvents(events.size());
    }
    if (events.isEmpty() && !elsewhere.isEmpty() && settings.events() == null) {
      throw UserError.of(
          elsewhere.get(0),
          "Stamp the markers with LSL's local_clock() when recording. For this file, give their times with --events, or read the EEG alone with --trigger none.");
    }
    elsewhere.forEach(fault -> progress.warn(fault + " They were left out."));
    Stretches.warnLost(lost, progress);
    warnOfBreaks(!events.isEmpty());
    return events;
  }

  /** Where times on the recorder's clock fall among the samples. */
  double[] positions(double[] stamps) {
    return eeg.dropsSamples() ? clock.unsmoothedPositions(stamps) : clock.positions(stamps);
  }

  private void warnOfBreaks(boolean marked) {
    double[] jumps = clock.jumps();
    double[] losses = Arrays.stream(jumps).filter(jump -> jump > 0).toArray();
    if (losses.length > 0) {
      progress.warn(
          "By its time stamps, "
              + Text.fixed(Arrays.stream(losses).sum(), 3)
              + " s of EEG are missing, in "
              + Text.count(losses.length, "gap")
              + ". No trial spans a gap.");
    }
    if (losses.length < jumps.length) {
      progress.warn(
          "The clock of the EEG jumps back by "
              + Text.fixed(-Arrays.stream(jumps).min().orElse(0), 3)
              + " s. Markers from the time that occurs twice were placed by their order, so check those.");
    }
    if (marked && !eeg.dropsSamples() && clock.wander() > MOST_WANDER_SECONDS) {
      progress.warn(
          "The time stamps of the EEG stray up to "
              + Text.fixed(1000 * clock.wander(), 0)
              + " ms from an even rate, as when packets are lost. The markers may be off by that much.");
    }
  }

  private List<Mark> marks(BinaryFile data, XdfStream stream) throws IOException {
    StreamInfo info = stream.info();
    SampleType format = info.format();
    DoubleStream.Builder codes = DoubleStream.builder();
    double[] stamps =
        stream.read(
            data,
            (index, values) ->
                codes.add(format == null ? 0 : format.get(values, values.position())),
            progress);
    // Many senders declare a rate, theirs or that of the stimuli, and send a sample only for each
    // marker.
    boolean line =
        info.rateHz() > FASTEST_STIMULI_HZ
            && stamps.length > 2
            && stamps.length
                > 0.5 * info.rateHz() * Math.abs(stamps[stamps.length - 1] - stamps[0]);
    double[] values = codes.build().toArray();
    Map<Integer, List<Event>> pulses =
        line && format != null
            ? new TriggerLine(info.name(), info.rateHz(), settings.triggerMask(), progress)
                .events(values).stream()
                    .collect(
                        Collectors.groupingBy(
                            event -> (int) Math.round(event.onsetSeconds() * info.rateHz())))
            : null;
    List<Mark> marks = new ArrayList<>();
    AtomicReference<String> last = new AtomicReference<>("");
    stream.read(
        data,
        (index, sample) -> {
          if (pulses != null && !pulses.containsKey(index)) {
            return;
          }
          List<String> texts = stream.texts(sample);
          String label = texts.get(0);
          Map<String, String> columns = new LinkedHashMap<>();
          IntStream.range(1, texts.size())
              .forEach(
                  channel -> columns.put(info.channels().get(channel).name(), texts.get(channel)));
          boolean repeated = label.equals(last.getAndSet(label));
          if (pulses != null) {
            for (Event pulse : pulses.getOrDefault(index, List.of())) {
              columns.putAll(pulse.columns());
              marks.add(new Mark(stamps[index], pulse.label(), new LinkedHashMap<>(columns)));
            }
          } else if (!label.isEmpty() && !(line && (repeated || label.equals("0")))) {
            marks.add(new Mark(stamps[index], label, columns));
          }
          Limits.checkEvents(marks.size());
        },
        progress);
    return marks;
  }
}
