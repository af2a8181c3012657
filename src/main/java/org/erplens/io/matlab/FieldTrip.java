package org.erplens.io.matlab;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.io.array.Gather;
import org.erplens.io.parse.Clock;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Pauses;
import org.erplens.io.parse.Sensors;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;

/** FieldTrip's raw and time-locked data. Its fields have fixed meanings, so nothing is guessed. */
final class FieldTrip {
  private static final String TRIAL_INFO = "trialinfo";

  private final MatValue data;
  private final Progress progress;
  private final List<Channel> channels;
  private final List<double[]> times = new ArrayList<>();
  private final double rateHz;

  private FieldTrip(MatValue data, ReadSettings settings, Progress progress) {
    this.data = data;
    this.progress = progress;
    MatValue names = data.field("label");
    channels =
        IntStream.range(0, Limits.channels(names.size()))
            .mapToObj(index -> channel(names.cell(index).text()))
            .toList();
    MatValue time = data.field("time");
    Limits.checkEvents(time.kind() == MatValue.Kind.CELLS ? time.size() : 0);
    IntStream.range(0, time.kind() == MatValue.Kind.CELLS ? time.size() : 1)
        .forEach(
            trial ->
                times.add(
                    time.kind() == MatValue.Kind.CELLS
                        ? time.cell(trial).numbers()
                        : time.numbers()));
    if (times.isEmpty() || times.stream().anyMatch(own -> own.length < 2)) {
      throw Faults.damaged("a trial of its FieldTrip structure has no times");
    }
    double[] first = times.get(0);
    // FieldTrip itself goes by the times, and fsample may be left over from before resampling.
    double measuredHz = 1 / new Clock(first).interval();
    double statedHz = data.field("fsample").number();
    rateHz =
        Faults.rateOr(
            Math.abs(statedHz / measuredHz - 1) < 0.01 ? statedHz : Clock.nominalHz(measuredHz),
            settings.rateHz());
  }

  /** The structure that is to be read: the only one, or the one that --signal names. */
  static Optional<MatValue> find(MatValue variables, ReadSettings settings) {
    List<String> names =
        variables.fields().stream()
            .filter(name -> isData(variables.field(name)))
            .filter(
                name ->
                    settings.signal().isEmpty()
                        || settings.signal().equals(name)
                        || settings.signal().equals(name + ".trial"))
            .toList();
    if (names.size() > 1) {
      throw UserError.of(
          "It holds several FieldTrip structures: " + Faults.some(names) + ".",
          "Name one with --signal.");
    }
    // save -struct stores the fields as variables.
    return names.stream()
        .map(variables::field)
        .findFirst()
        .or(() -> Optional.of(variables).filter(FieldTrip::isData));
  }

  static Signals read(MatValue data, MatValue variables, ReadSettings settings, Progress progress)
      throws IOException {
    FieldTrip reader = new FieldTrip(data, settings, progress);
    List<float[]> planes = reader.planes();
    if (planes.size() > 1 || reader.times.get(0)[0] < 0) {
      return reader.epochs(planes, variables, settings);
    }
    Recording recording =
        new Recording(planes.get(0), reader.rateHz, reader.channels, reader.events(variables));
    return Triggers.choose(
        Pauses.withGaps(recording, new Clock(reader.times.get(0)).gaps(), "its times", progress),
        settings,
        progress);
  }

  private static boolean isData(MatValue value) {
    return value.fields().containsAll(List.of("trial", "time", "label"))
        && value.field("label").kind() == MatValue.Kind.CELLS;
  }

  private Channel channel(String name) {
    MatValue header = data.field("hdr");
    MatValue names = header.field("label");
    return IntStream.range(
            0, Math.min(Limits.CHANNELS, Math.min(names.size(), header.field("chantype").size())))
        .filter(index -> names.cell(index).text().equals(name))
        .mapToObj(index -> Sensors.channel(name, header.field("chantype").cell(index).text()))
        .findFirst()
        .orElse(Channel.named(name));
  }

  private List<float[]> planes() throws IOException {
    MatValue trials = data.field("trial");
    List<float[]> planes = new ArrayList<>();
    if (trials.kind() == MatValue.Kind.CELLS) {
      for (int trial = 0; trial < Math.min(trials.size(), times.size()); trial++) {
        if (!Arrays.equals(
            trials.cell(trial).shape(), new int[] {channels.size(), times.get(trial).length})) {
          throw Faults.damaged(
              "its trial "
                  + (trial + 1)
                  + " does not have a row for each label and a column for each time");
        }
        planes.addAll(
            Gather.planes(
                new MatVariable("trial", trials.cell(trial)), new int[] {0, 1}, progress));
      }
    } else if (trials.shape().length == 3
        && trials.shape()[1] == channels.size()
        && trials.shape()[2] == times.get(0).length) {
      Limits.checkEvents(trials.shape()[0]);
      planes.addAll(Gather.planes(new MatVariable("trial", trials), new int[] {0, 1, 2}, progress));
      times.addAll(Collections.nCopies(planes.size() - 1, times.get(0)));
    }
    if (planes.size() != times.size()
        || (trials.kind() == MatValue.Kind.CELLS && trials.size() != times.size())) {
      throw Faults.damaged("its trials do not fit its labels and times");
    }
    return planes;
  }

  /** Trials may differ in length, and are cut to the time that all of them cover. */
  private Epochs epochs(List<float[]> planes, MatValue variables, ReadSettings settings) {
    double start = times.stream().mapToDouble(own -> own[0]).max().orElseThrow();
    int[] skipped =
        times.stream().mapToInt(own -> (int) Math.round((start - own[0]) * rateHz)).toArray();
    int length =
        IntStream.range(0, skipped.length)
            .map(trial -> times.get(trial).length - skipped[trial])
            .min()
            .orElseThrow();
    if (length < 2 || !Double.isFinite(start)) {
      throw UserError.of(
          "Its trials have no stretch of time in common.",
          "Put time 0 of each at its stimulus, with ft_redefinetrial.");
    } else if (times.stream().anyMatch(own -> own.length != length)) {
      progress.warn(
          "Its trials differ in their times, and were cut to the "
              + Text.number(length / rateHz)
              + " s from "
              + Text.number(start)
              + " s that all of them cover.");
      for (int trial = 0; trial < planes.size(); trial++) {
        float[] cut = new float[channels.size() * length];
        for (int channel = 0; channel < channels.size(); channel++) {
          System.arraycopy(
              planes.get(trial),
              channel * times.get(trial).length + skipped[trial],
              cut,
              channel * length,
              length);
        }
        planes.set(trial, cut);
      }
    }
    return new Epochs(
        planes,
        new TimeAxis(start, rateHz, length),
        channels,
        table(variables, settings),
        List.of());
  }

  private TrialTable table(MatValue variables, ReadSettings settings) {
    int count = times.size();
    String name =
        settings.trigger().isEmpty() || settings.noTrigger()
            ? TRIAL_INFO
            : settings.trigger().replaceFirst(".*\\.", "");
    MatValue info = data.fields().contains(name) ? data.field(name) : variables.field(name);
    Map<String, List<String>> columns =
        new LinkedHashMap<>(Map.of(TrialTable.LABEL, Collections.nCopies(count, "")));
    boolean fits = info.size() == count || (info.size() > 0 && info.shape()[0] == count);
    if (!fits && !name.equals(TRIAL_INFO)) {
      throw UserError.of(
          "It has no variable '" + settings.trigger() + "' with a value for each trial.",
          "Name another with --trigger, or a column such as trialinfo2 with --label-column.");
    } else if (!fits && data.fields().contains(TRIAL_INFO)) {
      progress.warn(
          "Its trialinfo is no matrix with a row for each trial, so the trials have no labels. Turn a MATLAB table into one with table2array.");
    }
    double[] numbers = info.numbers();
    for (int column = 0; fits && column < info.size() / count; column++) {
      List<String> cells =
          IntStream.range(column * count, (column + 1) * count)
              .mapToObj(
                  at ->
                      at >= numbers.length
                          ? info.cell(at).text()
                          : Double.isNaN(numbers[at]) ? "" : Text.exact(numbers[at]))
              .toList();
      columns.put(name + (column + 1), cells);
      if (column == 0 && !settings.noTrigger()) {
        columns.put(TrialTable.LABEL, cells);
      }
    }
    if (fits && info.size() > count) {
      progress.note(
          "The labels are the first column of "
              + name
              + "; --label-column "
              + name
              + "2 takes the second.");
    }
    // The first and last sample of each trial in the recording. They no longer fit once it is
    // resampled.
    double[] samples = data.field("sampleinfo").numbers();
    if (samples.length == 2 * count && samples[count] - samples[0] + 1 == times.get(0).length) {
      columns.put(
          TrialTable.ONSET,
          IntStream.range(0, count)
              .mapToObj(trial -> Text.exact((samples[trial] - 1) / rateHz - times.get(trial)[0]))
              .toList());
    }
    return new TrialTable(columns, List.of());
  }

  /** What ft_read_event gave, saved beside the data or left in their cfg. */
  private List<Event> events(MatValue variables) {
    MatValue list =
        Stream.of(
                variables.field("event"),
                variables.field("events"),
                data.field("event"),
                data.field("cfg").field("event"))
            .filter(value -> value.fields().contains("sample"))
            .findFirst()
            .orElse(MatValue.NOTHING);
    Limits.checkEvents(list.size());
    double recordedHz = Faults.rateOr(data.field("hdr").field("Fs").number(), rateHz);
    return IntStream.range(0, list.size())
        .mapToObj(
            index -> {
              String value = list.field("value", index).text();
              String type = list.field("type", index).text();
              return new Event(
                  (list.field("sample", index).number() - 1) / recordedHz - times.get(0)[0],
                  value.isEmpty() ? type : value,
                  Map.of("type", type));
            })
        .filter(event -> Double.isFinite(event.onsetSeconds()))
        .toList();
  }
}
