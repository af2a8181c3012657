package org.erplens.io.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BareRows;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;

/**
 * Makes EEG of named arrays. Those with our own names are taken at their word. Among others it
 * looks for the signal, the trigger and the rate, and says what it took.
 */
public final class ArrayGuess {
  private static final String[] SIGNALS = {"data", "X", "signal", "signals", "eeg", "epochs"};
  private static final String[] RATES = {
    "sfreq",
    "fs",
    "srate",
    "rate",
    "sampling_rate",
    "samplingRate",
    "sample_rate",
    "sampleRate",
    "fsample",
    "sampling_frequency",
    "samplingFreq",
    "sf",
    "sr"
  };
  private static final String[] NAMES = {
    "ch_names",
    "channel_names",
    "channelNames",
    "channels",
    "chan_names",
    "chanlocs.labels",
    "clab",
    "electrodes",
    "label"
  };
  private static final List<String> LABELS =
      List.of("labels", "y", "label", "target", "targets", "classes", "trig", "stim", "trialinfo");

  private final Variables arrays;
  private final StoredLayout layout;
  private final ReadSettings settings;
  private final Progress progress;
  private final boolean matlab;
  private final List<String> guesses = new ArrayList<>();

  private ArrayGuess(Variables arrays, Path file, ReadSettings settings, Progress progress)
      throws IOException {
    this.arrays = arrays;
    this.layout = new StoredLayout(arrays, file);
    this.settings = settings;
    this.progress = progress;
    this.matlab = FileNames.endsWith(file, List.of(".mat"));
  }

  /** Reads the arrays of a file. */
  public static Signals read(
      List<Variable> all, Path file, ReadSettings settings, Progress progress) throws IOException {
    Variables arrays = new Variables(all);
    if (Speller.fits(arrays) && settings.signal().isEmpty() && settings.trigger().isEmpty()) {
      return Speller.read(arrays, file, settings, progress);
    }
    return new ArrayGuess(arrays, file, settings, progress).read(YamlSidecar.beside(file));
  }

  /** The files beside a file of arrays that may describe it. */
  public static List<Path> companions(Path file) throws IOException {
    return Stream.concat(YamlSidecar.find(file).stream(), Speller.locations(file).stream())
        .toList();
  }

  /** Whether any array is large enough, and of the right shape, to be EEG. */
  public static boolean holdsSignal(List<Variable> all) {
    return new Variables(all).find(SIGNALS).filter(Variable::numeric).isPresent()
        || all.stream()
            .anyMatch(
                array -> isMatrix(array) && Arrays.stream(array.shape()).max().orElse(0) > 512);
  }

  private Signals read(YamlSidecar sidecar) throws IOException {
    Variable signal = arrays.find("freqs").isPresent() ? signal() : KerasShapes.squeezed(signal());
    List<String> names =
        arrays.find(NAMES).filter(array -> !array.numeric()).isPresent()
            ? arrays.strings(NAMES)
            : sidecar.channelNames();
    Optional<Variable> labels =
        signal.shape().length > 2 ? labels(signal, names) : Optional.empty();
    int[] order =
        arrays.find("erplens_format").isPresent()
                && signal.shape().length > 1
                && settings.signal().isEmpty()
            ? IntStream.range(0, Math.min(4, signal.shape().length)).toArray()
            : Axes.order(
                signal,
                settings.axes(),
                Math.max(names.size(), settings.channelNames().size()),
                labels.map(array -> isMatrix(array) ? array.shape()[0] : array.size()).orElse(0L),
                matlab);
    int[] shape = Arrays.stream(order).map(axis -> signal.shape()[axis]).toArray();
    int count = shape.length == 1 ? 1 : Limits.channels(shape[shape.length == 2 ? 0 : 1]);
    if (!names.isEmpty() && names.size() != count) {
      if (settings.channelNames().isEmpty()) {
        progress.warn(
            "There are "
                + Text.count(names.size(), "name")
                + " for "
                + Text.count(count, "channel")
                + ", so the channels were numbered instead. Name them with --channel-names.");
      }
      names = List.of();
    }
    guesses.add(
        Faults.quote(signal.name()) + " as the signal with the axes " + Axes.describe(order));
    double rateHz = rate(sidecar);
    List<Channel> channels = layout.channels(names, count);
    if (shape.length > 2) {
      Limits.checkEvents(shape[0]);
    }
    List<float[]> planes = Gather.planes(signal, order, progress);
    Signals data =
        shape.length <= 2
            ? recording(planes.get(0), rateHz, channels, names.isEmpty())
            : trials(planes, shape, rateHz, channels, labels);
    boolean ours =
        !matlab
            && signal.name().matches("data|X")
            && arrays.find("sfreq").isPresent()
            && Arrays.equals(order, IntStream.range(0, order.length).toArray());
    if (!ours
        || (data instanceof Recording recording
            && !recording.events().isEmpty()
            && !layout.listsEvents())) {
      progress.note(
          "Took "
              + String.join("; ", guesses)
              + ". The options --signal, --axes and --trigger override that.");
    }
    sidecar.report(progress);
    return data;
  }

  private Variable signal() {
    if (!settings.signal().isEmpty()) {
      return arrays.named(settings.signal(), "signal");
    }
    List<Variable> candidates = arrays.all().stream().filter(ArrayGuess::isMatrix).toList();
    Optional<Variable> named =
        new Variables(candidates)
            .find(SIGNALS)
            .or(() -> arrays.find(SIGNALS).filter(array -> array.numeric() && array.size() != 1));
    if (named.isEmpty()
        && candidates.isEmpty()
        && arrays.all().size() == 1
        && arrays.all().get(0).numeric()) {
      return arrays.all().get(0);
    }
    Variable chosen =
        named
            .or(() -> candidates.stream().max(Comparator.comparingLong(Variable::size)))
            .orElseThrow(
                () ->
                    UserError.of(
                        "It holds no matrix of samples"
                            + (arrays.all().isEmpty() ? "." : ", only " + arrays.describe() + "."),
                        "Check that it is the right file, or name the array with --signal."));
    // Taking one of several runs or halves would quietly leave data out.
    String part = "(?i)\\d+|train|test|val(id(ation|ate)?)?";
    String field = chosen.name().replaceAll(part, "");
    List<Variable> rivals =
        candidates.stream()
            .filter(
                other ->
                    other.name().replaceAll(part, "").equals(field)
                        || (named.isEmpty() && other.size() > chosen.size() / 2))
            .toList();
    if (rivals.size() > 1) {
      throw UserError.of(
          "Several arrays could be the EEG: " + new Variables(rivals).describe() + ".",
          "Name one with --signal.");
    }
    return chosen;
  }

  private double rate(YamlSidecar sidecar) throws IOException {
    Optional<Variable> stated =
        new Variables(arrays.all().stream().filter(array -> array.size() == 1).toList())
            .find(RATES);
    double rateHz =
        Faults.rateOr(
            stated.isPresent() ? stated.get().numbers()[0] : sidecar.rateHz(), settings.rateHz());
    if (stated.isPresent() || sidecar.rateHz() > 0) {
      guesses.add(
          Text.number(rateHz)
              + " Hz from "
              + stated.map(array -> Faults.quote(array.name())).orElse("the YAML file"));
    }
    return rateHz;
  }

  private Recording recording(
      float[] samples, double rateHz, List<Channel> channels, boolean unnamed) throws IOException {
    Recording recording =
        ArrayEvents.timed(layout.recording(samples, rateHz, channels, List.of()), arrays, progress);
    String wanted = settings.trigger();
    if (settings.noTrigger()) {
      return recording;
    } else if (!wanted.isEmpty()
        && arrays.find(wanted).isEmpty()
        && (Text.parse(wanted) > 0
            || Channel.names(channels).stream().anyMatch(wanted::equalsIgnoreCase))) {
      return Triggers.choose(recording, settings, progress);
    } else if (wanted.isEmpty() && layout.listsEvents()) {
      return recording.withEvents(layout.events());
    }
    ArrayEvents events = new ArrayEvents(arrays, matlab, guesses, progress);
    Optional<Variable> trigger =
        wanted.isEmpty()
            ? events.find(recording.length())
            : Optional.of(arrays.named(wanted, "trigger"));
    if (trigger.isPresent()) {
      recording =
          recording.withEvents(events.read(trigger.get(), recording, settings.triggerMask()));
    }
    return unnamed
        ? BareRows.sortOut(recording, settings, progress)
        : trigger.isPresent() ? recording : Triggers.choose(recording, settings, progress);
  }

  private Optional<Variable> labels(Variable signal, List<String> names) throws IOException {
    if (settings.noTrigger()) {
      return Optional.empty();
    } else if (!settings.trigger().isEmpty()) {
      return Optional.of(arrays.named(settings.trigger(), "trigger"));
    }
    List<Variable> fitting = new ArrayList<>();
    for (Variable array : arrays.all()) {
      if (!isMatrix(array)
          && Arrays.stream(signal.shape()).anyMatch(length -> length == array.size())
          && (array.numeric() || !array.strings().equals(names))) {
        fitting.add(array);
      }
    }
    String split = KerasShapes.split(signal.name());
    return arrays
        .find("y" + split, "labels" + split)
        .filter(array -> !split.isEmpty())
        .or(() -> arrays.find("labels").filter(array -> !matlab))
        .or(() -> new Variables(fitting).find(LABELS.toArray(String[]::new)))
        .or(() -> arrays.find("y"));
  }

  private Signals trials(
      List<float[]> planes,
      int[] shape,
      double rateHz,
      List<Channel> channels,
      Optional<Variable> labels)
      throws IOException {
    double startSeconds = startSeconds(shape[shape.length - 1], rateHz);
    if (Double.isNaN(startSeconds)) {
      progress.note("No 'tmin' is stated, so each trial was taken to start at its event.");
    }
    List<Double> frequencies =
        shape.length == 4
            ? arrays.perItem(shape[2], "frequency", "freqs").stream().map(Text::parse).toList()
            : List.of();
    if (shape.length == 4
        && (frequencies.isEmpty() || !frequencies.stream().allMatch(Double::isFinite))) {
      throw UserError.of(
          "The signal has four axes, but no array 'freqs' gives its frequencies.",
          "Add that array, or save trials by channels by samples.");
    }
    List<String> oneHot =
        labels.isPresent() ? KerasShapes.classes(labels.get(), shape[0]) : List.of();
    labels.ifPresent(
        array ->
            guesses.add(
                Faults.quote(array.name())
                    + " as the labels"
                    + (oneHot.isEmpty() ? "" : ", each the column of its 1, from 0")));
    return layout.trials(
        planes,
        new TimeAxis(
            Double.isNaN(startSeconds) ? 0 : startSeconds, rateHz, shape[shape.length - 1]),
        frequencies,
        channels,
        !oneHot.isEmpty()
            ? oneHot
            : labels.isPresent()
                ? arrays.perItem(shape[0], "trial", labels.get().name())
                : Collections.nCopies(shape[0], ""));
  }

  /** The time of a trial's first sample, or NaN. */
  private double startSeconds(int length, double rateHz) throws IOException {
    double stated = arrays.number("tmin", "xmin");
    Optional<Variable> times =
        arrays
            .find("times", "time", "t")
            .filter(array -> array.numeric() && array.size() > 1 && array.size() % length == 0);
    if (!Double.isNaN(stated) || times.isEmpty()) {
      return stated;
    }
    double[] values = times.get().numbers();
    for (int perSecond : new int[] {1, 1000}) {
      // At 1000 Hz, milliseconds from 1 could as well be the samples' numbers.
      if (!(perSecond == rateHz && values[0] == 1)
          && IntStream.range(0, values.length)
              .allMatch(
                  at ->
                      Math.abs((values[at] - values[0]) / perSecond * rateHz - at % length)
                          < 0.01)) {
        guesses.add("the start of each trial from " + Faults.quote(times.get().name()));
        return values[0] / perSecond;
      }
    }
    return Double.NaN;
  }

  static boolean isMatrix(Variable array) {
    return array.numeric()
        && Arrays.stream(array.shape()).filter(length -> length > 1).count() >= 2
        && !array.name().equals("ch_positions");
  }
}
