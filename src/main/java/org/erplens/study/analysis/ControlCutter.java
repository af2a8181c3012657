package org.erplens.study.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.erplens.data.UserError;
import org.erplens.explain.check.ControlTrials;
import org.erplens.io.Source;
import org.erplens.signal.Channels;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Epoching;
import org.erplens.signal.Filtering;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Segments;
import org.erplens.signal.events.Responses;
import org.erplens.signal.filter.TimeFilter;
import org.erplens.signal.repair.Interpolation;
import org.erplens.study.prepare.Experiment;
import org.erplens.study.prepare.ExperimentSettings;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StoredPreprocessing;
import org.erplens.util.Text;

/**
 * Cuts the control trials of one recording, at the onsets of the study's own trials.
 *
 * @param settings the study's, without whatever drops trials or channels or changes the unit
 */
record ControlCutter(LoadedStudy study, Preprocessing settings, Progress silent) {
  /** Gentle enough to leave a P3b as it is (Tanner et al. 2015). */
  private static final double HIGH_PASS_HZ = 0.1;

  /** One recording's part of the {@link ControlTrials}. */
  record Pieces(TrialTable table, Epochs waves, Epochs before, Epochs aroundResponse) {}

  Pieces cut(Source source, TrialTable own, int threads) {
    Recording cleaned = cleaned(source, threads);
    double[] onsets = own.numbers(TrialTable.ONSET);
    TrialTable answered =
        withResponses(own, new ResponseEvents(cleaned.events(), own, study.classes()));
    TimeAxis decoded = study.trials().time();
    double shift = shiftSeconds(source);
    Arrays.setAll(onsets, trial -> onsets[trial] + shift);
    // Data that were filtered before keep that filter, and so does a user who asked for a gentler
    // one.
    boolean filteredBefore =
        StoredPreprocessing.of(cleaned, source).filtering().highPassHz() >= HIGH_PASS_HZ;
    Filtering gentle =
        Filtering.band(
            filteredBefore ? 0 : Math.min(HIGH_PASS_HZ, settings.filtering().highPassHz()), 0);
    Recording filtered =
        new TimeFilter(gentle, cleaned.rateHz(), cleaned.rateHz(), silent)
            .apply(cleaned, Channels.where(cleaned.channels(), channel -> true), threads, silent);
    Interval baseline =
        Objects.requireNonNullElse(settings.epoching().baselineSeconds(), ControlTrials.BASELINE);
    Interval window =
        new Interval(
            Math.min(ControlTrials.BASELINE.from(), decoded.startSeconds()),
            decoded.seconds(decoded.samples()));
    Epochs waves =
        epochs(
            filtered, answered, onsets, Epoching.DEFAULT.withWindow(window).withBaseline(baseline));
    double[] responses = ControlTrials.lockingTimes(answered);
    Arrays.setAll(responses, trial -> responses[trial] + onsets[trial] - shift);
    return new Pieces(
        answered,
        waves,
        before(cleaned, answered, onsets),
        aroundResponses(filtered, answered, onsets, responses, baseline));
  }

  /**
   * The EEG and EOG after the study's cleaning and low-pass, with no high-pass and with all events.
   */
  private Recording cleaned(Source source, int threads) {
    if (!(source.read(silent) instanceof Recording raw)) {
      throw UserError.of("It holds no recording any more.", "Check that nothing changed it.")
          .at(source.place());
    }
    Preprocessing done = StoredPreprocessing.of(raw, source);
    Filtering band = settings.filtering();
    Preprocessing left =
        settings
            .with(
                settings.cleaning().equals(done.cleaning())
                    ? Cleaning.DEFAULT
                    : settings.cleaning())
            .with(
                new Filtering(0, band.lowPassHz(), band.order(), band.notchHz(), true)
                    .remainingAfter(done.filtering()));
    Recording cleaned = new Pipeline(left, threads, silent).unscaled(raw).recording();
    List<Channel> wanted = study.eeg().channels();
    if (!ChannelNames.missing(cleaned.channels(), Channel.names(wanted)).isEmpty()) {
      if (study.preprocessing().channels().interpolateMissing()) {
        cleaned = Interpolation.supply(cleaned, wanted, silent);
      }
      ChannelNames.indicesOf(cleaned.channels(), Channel.names(wanted));
    }
    return cleaned.selectChannels(
        Channels.where(
            cleaned.channels(),
            channel -> channel.type() == ChannelType.EEG || channel.type() == ChannelType.EOG));
  }

  /** By how much an experiment's own window moves its time 0. */
  private double shiftSeconds(Source source) {
    return Experiment.of(source)
        .map(
            experiment ->
                ExperimentSettings.settings(experiment, settings, silent)
                        .epoching()
                        .windowSeconds()
                        .from()
                    - settings.epoching().windowSeconds().from())
        .orElse(0.0);
  }

  /** Reaction times that the trials already have are kept. */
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
            .mapToObj(trial -> new Event(seconds[trial], String.valueOf(trial)))
            .toList();
    Epochs cut =
        new Pipeline(settings.with(epoching), 1, silent).cut(recording.withEvents(events)).epochs();
    return cut.withTable(
        trials.select(cut.table().labels().stream().mapToInt(Integer::parseInt).toArray()));
  }

  /** Cut at the responses, but with the baseline before the stimulus. */
  private Epochs aroundResponses(
      Recording recording,
      TrialTable trials,
      double[] onsets,
      double[] responses,
      Interval baseline) {
    Epochs cut =
        epochs(
            recording,
            trials,
            responses,
            Epoching.DEFAULT.withWindow(ControlTrials.AROUND_RESPONSE));
    Map<String, int[]> places = trials.groups(ControlTrials.ROW);
    Segments segments = new Segments(recording);
    int samples = cut.time().samples();
    for (int trial = 0; trial < cut.count(); trial++) {
      int[] span =
          segments.around(
              onsets[
                  Objects.requireNonNull(
                      places.get(cut.table().column(ControlTrials.ROW).get(trial)))[0]],
              baseline);
      for (int channel = 0; channel < cut.rows(); channel++) {
        float level =
            mean(
                recording.samples(),
                channel * recording.length() + span[0],
                Math.max(1, span[1] - span[0]));
        for (int sample = 0; sample < samples; sample++) {
          cut.planes().get(trial)[channel * samples + sample] -= level;
        }
      }
    }
    return cut;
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
