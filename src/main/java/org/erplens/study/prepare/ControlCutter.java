package org.erplens.study.prepare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.explain.check.ControlTrials;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.ChannelChoice;
import org.erplens.signal.Channels;
import org.erplens.signal.Cleaned;
import org.erplens.signal.Cut;
import org.erplens.signal.Epoching;
import org.erplens.signal.Filtering;
import org.erplens.signal.Normalization;
import org.erplens.signal.OverlapModel;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;
import org.erplens.signal.Segments;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.TrialChoice;
import org.erplens.signal.filter.TimeFilter;
import org.erplens.signal.repair.Interpolation;
import org.erplens.util.Text;

/**
 * Makes the control trials of one file: longer than the decoder's and more gently filtered, with
 * all EEG and EOG channels, and cleaned by what was fitted for the decoder.
 */
final class ControlCutter {
  /** Gentle enough to leave a P3b as it is (Tanner et al. 2015). */
  private static final double HIGH_PASS_HZ = 0.1;

  private final Preprocessing settings;
  private final Epoching common;
  private final int threads;
  private final Progress silent;

  /** By how much an experiment's own window moves its time 0. */
  private final double zeroSeconds;

  /** Takes the steps that made the file's trials, and the epoching of the whole study. */
  ControlCutter(Pipeline pipeline, Epoching common) {
    Preprocessing own = pipeline.settings();
    settings =
        own.withScaleogram(null)
            .with(Normalization.NONE)
            .with(Rejection.NONE)
            .with(ChannelChoice.ALL);
    this.common = common;
    threads = pipeline.threads();
    silent = ForwardingProgress.silent(pipeline.progress());
    zeroSeconds = own.epoching().windowSeconds().from() - common.windowSeconds().from();
  }

  /** Epochs are taken whole, and no band is filtered from them. */
  ControlCopy of(Epochs epochs, Cut cut) {
    Filtering band = settings.filtering();
    Preprocessing whole =
        settings
            .with(new Filtering(0, 0, band.order(), band.notchHz(), false))
            .with(Epoching.DEFAULT);
    Epochs waves = new Pipeline(whole, threads, silent).recutAs(cut.fitted(), epochs).epochs();
    TimeAxis time = waves.time();
    return shift -> {
      double start =
          time.startSeconds() - Math.rint((shift + zeroSeconds) * time.rateHz()) / time.rateHz();
      return new ControlCopy.Pieces(
          null,
          new Epochs(
              waves.planes(),
              new TimeAxis(start, time.rateHz(), time.samples()),
              waves.channels(),
              waves.table(),
              waves.history()),
          null,
          null,
          null);
    };
  }

  /**
   * Of a recording.
   *
   * @param cleaned the same as the decoder takes it
   * @param done what the file had been through
   */
  ControlCopy of(Recording raw, Cleaned cleaned, TrialChoice choice, Preprocessing done) {
    Recording unfiltered = unfiltered(raw, cleaned);
    Filtering band = settings.filtering();
    // Data that were filtered before keep that filter, and so does a user who asked for less.
    double highPassHz =
        done.filtering().highPassHz() >= HIGH_PASS_HZ
            ? 0
            : Math.min(HIGH_PASS_HZ, band.highPassHz());
    Filtering gentle = new Filtering(highPassHz, band.lowPassHz(), band.order(), List.of(), true);
    TrialTable all =
        TrialTable.ofRows(
            cleaned.recording().events().stream().map(Event::row).toList(), List.of());
    ResponseEvents responses = new ResponseEvents(unfiltered.events(), all, choice.classes());
    // Trials that are not selected must not lend their reaction times to those without any.
    TrialTable own = all.select(choice.selection().without(LoadedStudy.INDEX).indicesInPart(all));
    List<Event> others =
        responses.others().filter(event -> !choice.responses().names(event)).toList();
    NearbyEvents events = new NearbyEvents(withResponses(own, responses), others);
    return shift -> cut(unfiltered, gentle, events, shift);
  }

  private ControlCopy.Pieces cut(
      Recording unfiltered, Filtering gentle, NearbyEvents events, double shiftSeconds) {
    TrialTable trials = events.trials();
    double rateHz = unfiltered.rateHz();
    Recording filtered =
        new TimeFilter(gentle, rateHz, rateHz, silent)
            .apply(
                unfiltered,
                Channels.where(unfiltered.channels(), channel -> true),
                threads,
                silent);
    Interval baseline =
        Objects.requireNonNullElse(common.baselineSeconds(), ControlTrials.BASELINE);
    TimeAxis decoded = common.axis(rateHz);
    Interval window =
        new Interval(
            Math.min(ControlTrials.BASELINE.from(), decoded.startSeconds()),
            decoded.seconds(decoded.samples()));
    double[] onsets =
        Arrays.stream(trials.numbers(TrialTable.ONSET))
            .map(onset -> onset + shiftSeconds + zeroSeconds)
            .toArray();
    double[] delays = ControlTrials.lockingTimes(trials);
    boolean locked = common.atResponse();
    double[] stimuli = new double[delays.length];
    Arrays.setAll(stimuli, trial -> onsets[trial] - (locked ? delays[trial] : 0));
    boolean fromStimulus = common.stimulusBaseline() || common.baselineSeconds() == null;
    Epoching epoching =
        Epoching.DEFAULT
            .withWindow(window)
            .withBaseline(baseline)
            .lockedToResponse(locked, fromStimulus);
    Epochs waves = epochs(filtered, trials, onsets, epoching);
    Interval span = new Interval(Math.min(window.from(), baseline.from()) - 0.1, window.to() + 0.3);
    OverlapModel model = locked ? null : events.model(filtered, onsets, span, silent);
    Epochs modelled = null;
    if (model != null) {
      double[] zero = {-span.from()};
      Function<String, float[]> cut =
          label -> epochs(model.waveform(label), trials, zero, epoching).trial(0);
      Map<String, float[]> known = new HashMap<>();
      List<String> labels = waves.table().labels();
      modelled =
          waves.withTrials(
              labels.stream().map(label -> known.computeIfAbsent(label, cut)).toList(),
              waves.table());
    }
    Epochs fast = ControlTrials.fastPower(epochs(unfiltered, trials, onsets, epoching));
    Epochs before = before(unfiltered, trials, stimuli);
    return new ControlCopy.Pieces(events.described(), waves, before, fast, modelled);
  }

  /** The EEG and EOG after the study's cleaning but for its band, with all the file's events. */
  private Recording unfiltered(Recording raw, Cleaned cleaned) {
    Filtering band = settings.filtering();
    Preprocessing notched = settings.with(new Filtering(0, 0, band.order(), band.notchHz(), true));
    Recording copy = new Pipeline(notched, threads, silent).cleanedAs(cleaned.fitted(), raw);
    List<Channel> recorded = copy.channels();
    List<Channel> supplied =
        cleaned.recording().channels().stream()
            .filter(channel -> ChannelNames.indexOf(recorded, channel.name()) < 0)
            .toList();
    if (!supplied.isEmpty()) {
      copy =
          Interpolation.supply(
              copy, Stream.concat(recorded.stream(), supplied.stream()).toList(), silent);
    }
    int[] wanted =
        Channels.where(
            copy.channels(),
            channel -> channel.type() == ChannelType.EEG || channel.type() == ChannelType.EOG);
    return wanted.length == 0 ? copy : copy.selectChannels(wanted);
  }

  /** With the responses that were found unasked, unless the trials have reaction times already. */
  private static TrialTable withResponses(TrialTable own, ResponseEvents events) {
    double[] onsets = own.numbers(TrialTable.ONSET);
    List<Optional<Event>> found = Arrays.stream(onsets).mapToObj(events::after).toList();
    if (found.stream().allMatch(Optional::isEmpty)
        || Arrays.stream(ControlTrials.lockingTimes(own)).anyMatch(Double::isFinite)) {
      return own;
    }
    return own.withColumn(
            Responses.REACTION_TIME,
            IntStream.range(0, onsets.length)
                .mapToObj(
                    trial ->
                        found
                            .get(trial)
                            .map(event -> Text.number(event.onsetSeconds() - onsets[trial]))
                            .orElse(""))
                .toList())
        .withColumn(
            Responses.RESPONSE,
            found.stream().map(event -> event.map(Event::label).orElse("")).toList());
  }

  /** Leaves out the trials whose time is NaN, and those that the recording does not hold. */
  private Epochs epochs(
      Recording recording, TrialTable trials, double[] seconds, Epoching epoching) {
    List<Event> events =
        IntStream.range(0, seconds.length)
            .filter(trial -> Double.isFinite(seconds[trial]))
            .mapToObj(
                trial ->
                    new Event(
                        seconds[trial],
                        String.valueOf(trial),
                        epoching.atResponse()
                            ? Map.of(
                                Responses.REACTION_TIME,
                                trials.column(Responses.REACTION_TIME).get(trial))
                            : Map.of()))
            .toList();
    Epochs cut =
        new Pipeline(settings.with(epoching), 1, silent).cut(recording.withEvents(events)).epochs();
    return cut.withTable(
        trials.select(cut.table().labels().stream().mapToInt(Integer::parseInt).toArray()));
  }

  /**
   * A zero-phase high-pass would carry the response to the stimulus back into this time, so drifts
   * are taken out by a filter that runs only forwards.
   */
  private static Epochs before(Recording recording, TrialTable trials, double[] onsets) {
    TimeAxis bins = ControlTrials.BEFORE;
    Segments segments = new Segments(recording);
    double rateHz = recording.rateHz();
    double first = bins.startSeconds() - 0.5 / bins.rateHz();
    int[] held =
        IntStream.range(0, onsets.length)
            .filter(
                trial ->
                    (onsets[trial] + first) * rateHz
                            >= segments.start(segments.at(onsets[trial] * rateHz))
                        && onsets[trial] * rateHz <= recording.length())
            .toArray();
    List<float[]> planes =
        Arrays.stream(held)
            .mapToObj(trial -> new float[recording.channels().size() * bins.samples()])
            .toList();
    double share = 1 - Math.exp(-2 * Math.PI * HIGH_PASS_HZ / rateHz);
    for (int channel = 0; channel < recording.channels().size(); channel++) {
      float[] row = recording.row(channel);
      for (int segment = 0; segment < segments.count(); segment++) {
        double level = row[segments.start(segment)];
        for (int sample = segments.start(segment); sample < segments.end(segment); sample++) {
          level += share * (row[sample] - level);
          row[sample] = (float) (row[sample] - level);
        }
      }
      for (int cell = 0; cell < held.length * bins.samples(); cell++) {
        int bin = cell % bins.samples();
        int start =
            (int) ((onsets[held[cell / bins.samples()]] + first + bin / bins.rateHz()) * rateHz);
        planes.get(cell / bins.samples())[channel * bins.samples() + bin] =
            mean(row, start, (int) Math.max(1, rateHz / bins.rateHz()));
      }
    }
    return new Epochs(planes, bins, recording.channels(), trials.select(held), recording.history());
  }

  private static float mean(float[] values, int first, int count) {
    return (float)
        IntStream.range(first, Math.min(values.length, first + count))
            .mapToDouble(at -> values[at])
            .average()
            .orElse(0);
  }
}
