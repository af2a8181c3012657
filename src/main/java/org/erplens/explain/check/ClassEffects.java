package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Epochs;
import org.erplens.data.FrequencyBand;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.ActivationPattern;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.FrequencyMaps;
import org.erplens.explain.Latency;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.check.Kinds.Difference;
import org.erplens.explain.findings.Effect;
import org.erplens.stats.Indices;
import org.jspecify.annotations.Nullable;

/**
 * One class's attribution set beside the decoder's activation pattern and the difference wave.
 *
 * @param wave in the ERPs, or for a decoder of scaleograms in those; null if there is no reference
 * @param effects the main one, and each further one that is clear in the waves or their power
 * @param size the main effect's in the ERPs, without its sign; 0 if there are none
 * @param clustered whether the main effect lies in a significant cluster of the difference wave
 * @param echo the evidence that a filter made the main effect, if there is any
 * @param agreement whether the difference wave bears the main effect out, and where the three
 *     disagree
 * @param aroundResponse the difference wave timed from the responses, if there are any
 * @param corrected the difference wave without what other events add, if that can be told
 */
public record ClassEffects(
    ClassMaps maps,
    float[] pattern,
    @Nullable DifferenceWave wave,
    List<Located> effects,
    double size,
    boolean clustered,
    Optional<String> echo,
    Check agreement,
    Optional<Averages> aroundResponse,
    Optional<Averages> corrected) {

  private static final Question QUESTION = Question.DIFFERENCE_WAVE;

  /**
   * A channel cancels noise if it has half the top attribution, and under this share of the top
   * difference.
   */
  private static final double SHARE = 0.25;

  /** Beside a wave, a change in power is named from so many decibels. */
  private static final double LEAST_DECIBELS = 1;

  /**
   * An effect with its window, its first channel, and the attribution by which it ranks.
   *
   * @param left what {@link Timing#left} says; NaN for a change in power, or without a model
   */
  public record Located(Effect effect, Peak peak, int channel, double weight, double left) {}

  /** What the waves show beneath one peak of the attribution, at its first channel. */
  private record Reading(
      Peak peak, int[] channels, double standardized, boolean clustered, Optional<String> echo) {
    static Reading of(
        ClassMaps maps,
        Peak peak,
        DifferenceWave wave,
        ControlTrials controls,
        @Nullable Epochs erps) {
      int[] channels = maps.effectChannels(peak, Kinds.MOST_CHANNELS);
      double standardized = maps.standardizedDifference(peak, channels[0]);
      boolean waves = maps.axes() instanceof Epochs;
      boolean clustered =
          wave.clusters().stream()
              .filter(cluster -> cluster.mass() * standardized > 0 || !waves)
              .anyMatch(cluster -> wave.touches(cluster, channels, peak, maps.axes().time()));
      Optional<String> echo =
          erps != null && (clustered || Math.abs(standardized) >= ClassMaps.RELIABLE)
              ? BeforeStimulus.echo(controls, erps, maps.name(), peak, channels[0])
              : Optional.empty();
      return new Reading(peak, channels, standardized, clustered, echo);
    }

    boolean borneOut() {
      return clustered || Math.abs(standardized) >= ClassMaps.RELIABLE;
    }
  }

  static ClassEffects of(
      Explanation explanation,
      ClassMaps maps,
      Optional<FrequencyMaps> frequencies,
      ControlTrials controls,
      @Nullable Epochs erps,
      Progress progress) {
    Trials input = explanation.shown();
    long seed = explanation.settings().seed();
    float[] pattern = ActivationPattern.of(explanation, maps.name());
    Optional<DifferenceWave> voltage =
        Optional.ofNullable(erps)
            .flatMap(all -> DifferenceWave.of(all, maps.name(), seed, progress));
    DifferenceWave wave =
        (input instanceof Epochs && voltage.isPresent()
                ? voltage
                : DifferenceWave.of(input, maps.name(), seed, progress))
            .orElse(null);
    Averages difference = maps.input();
    if (wave == null || difference == null || maps.peaks().isEmpty()) {
      return new ClassEffects(
          maps,
          pattern,
          wave,
          List.of(),
          0,
          false,
          Optional.empty(),
          QUESTION.untested("There is no peak of a difference from the reference class."),
          Optional.empty(),
          Optional.empty());
    }
    List<Reading> readings =
        maps.peaks().stream().map(peak -> Reading.of(maps, peak, wave, controls, erps)).toList();
    Reading main = readings.get(0);
    Kinds kinds = voltage.map(own -> new Kinds(own.wave(), maps.name(), input.time())).orElse(null);
    List<Difference> found =
        kinds == null || !(input instanceof Epochs)
            ? inScaleograms(maps, readings, kinds)
            : inWaves(maps, readings, kinds);
    Difference lead = found.get(0);
    boolean replaced = lead.isPower() || !lead.peak().holds(main.peak.sample());
    Optional<Averages> corrected = voltage.flatMap(any -> controls.corrected(maps.name()));
    List<Located> effects =
        located(maps, found, frequencies, voltage.map(DifferenceWave::wave), corrected);
    if (effects.get(0).left() > 0
        && Responding.check(controls.input().table(), maps.name()).concern().isPresent()) {
      effects.removeIf(one -> !(one.left() > 0));
    }
    Peak lobe = replaced ? lead.peak() : main.peak;
    return new ClassEffects(
        maps,
        pattern,
        wave,
        List.copyOf(effects),
        voltage.map(own -> Math.abs(own.at(lead.channels()[0], lobe, input.time()))).orElse(0.0),
        main.clustered,
        main.echo.filter(any -> !replaced),
        agreement(
            maps, readings, lead, wave.words(maps), cancelling(explanation, maps, difference)),
        Optional.ofNullable(controls.atResponse() ? null : erps)
            .flatMap(ControlTrials::aroundResponses)
            .flatMap(locked -> DifferenceWave.untested(locked, maps.name())),
        corrected);
  }

  private static List<Located> located(
      ClassMaps maps,
      List<Difference> found,
      Optional<FrequencyMaps> frequencies,
      Optional<Averages> plain,
      Optional<Averages> corrected) {
    List<Located> effects = new ArrayList<>();
    double weight = maps.weight(maps.mainPeak());
    for (Difference one : found) {
      int channel = one.channels()[0];
      double left = Double.NaN;
      if (corrected.isPresent() && !one.isPower()) {
        Peak peak = one.peak().moved(maps.axes().time(), corrected.get().trials().time());
        left = Timing.left(plain.orElseThrow(), corrected.get(), peak, channel);
      }
      weight = effects.isEmpty() ? weight : Math.min(weight, maps.weight(one.peak()));
      effects.add(new Located(effect(maps, one, frequencies), one.peak(), channel, weight, left));
    }
    return effects;
  }

  private static Check agreement(
      ClassMaps maps, List<Reading> readings, Difference lead, String clusters, String cancelling) {
    String places = maps.names(lead.channels());
    if (lead.isPower()) {
      return QUESTION.answered(
          true,
          "Where the decoder looked, the scaleograms of the trials less their ERPs show a change in power at "
              + places
              + ". That need leave no difference wave.");
    } else if (lead.sign() == 0) {
      return QUESTION.answered(
          Check.Answer.UNCLEAR,
          "A quarter of the subjects or more clearly differ in each direction at " + places + ".");
    }
    String peaks =
        readings.stream()
            .map(one -> one.echo.orElse(remark(maps, one)))
            .collect(Collectors.joining(" "));
    return QUESTION.answered(
        readings.get(0).borneOut(), String.join(" ", clusters, peaks, cancelling).strip());
  }

  /** The peaks keep their blurred windows. Without waves, their kind cannot be told. */
  private static List<Difference> inScaleograms(
      ClassMaps maps, List<Reading> readings, @Nullable Kinds kinds) {
    List<Difference> known = new ArrayList<>();
    if (kinds != null) {
      known.addAll(kinds.peaks());
      kinds.power().ifPresent(known::add);
    }
    List<Difference> all = new ArrayList<>();
    for (Reading one : readings) {
      Difference kind =
          new Difference(
              one.peak, one.channels, one.standardized < 0 ? -1 : 1, List.of(), Double.NaN);
      if (kinds != null) {
        Peak peak = one.peak.moved(maps.axes().time(), kinds.time());
        kind =
            known.stream()
                .filter(other -> other.meets(peak, one.channels))
                .findFirst()
                .orElseGet(() -> kinds.at(peak, one.channels, false));
      }
      if (all.isEmpty() || one.borneOut()) {
        all.add(
            new Difference(one.peak, kind.channels(), kind.sign(), kind.changes(), kind.hertz()));
      }
    }
    return all;
  }

  /** The main effect, and then the other clear ones, each once. */
  private static List<Difference> inWaves(ClassMaps maps, List<Reading> readings, Kinds kinds) {
    Reading main = readings.get(0);
    int[] used =
        Indices.union(
            List.of(main.channels, maps.strongestChannels(main.peak, Kinds.MOST_CHANNELS)));
    Optional<Difference> power = kinds.power();
    List<Difference> waves = kinds.peaks();
    List<Difference> all = new ArrayList<>(kinds.disputed(main.peak, used).stream().toList());
    // By chance, a strong rhythm leaves something in the average.
    boolean rhythm =
        Math.abs(main.standardized) < Kinds.CLEAR
            && power.filter(one -> one.meets(main.peak, used)).isPresent();
    if (rhythm) {
      all.add(power.get());
    } else if (main.echo.isPresent()) {
      // The decoder read the rebound of a slow wave, which is the effect if it lies in the trial.
      waves.stream()
          .filter(one -> one.sign() * main.standardized < 0 && one.meets(one.peak(), main.channels))
          .findFirst()
          .ifPresent(all::add);
    }
    for (Reading one : readings) {
      boolean clear = rhythm ? one.clustered : one.borneOut();
      boolean sure = one.equals(main) || one.clustered || Math.abs(one.standardized) >= Kinds.CLEAR;
      if (all.isEmpty() || (clear && sure && one.echo.isEmpty())) {
        all.add(kinds.at(one.peak, one.channels, clear));
      }
    }
    all.addAll(waves);
    // A wave that varies from trial to trial has theta power of its own.
    power
        .filter(one -> one.hertz() >= FrequencyBand.ALPHA.fromHz())
        .filter(one -> Math.abs(one.changes().get(0).size()) >= LEAST_DECIBELS)
        .ifPresent(all::add);
    List<Difference> kept = new ArrayList<>();
    for (Difference one : all) {
      if (kept.stream().noneMatch(one::repeats)) {
        kept.add(one);
      }
    }
    return kept;
  }

  private static Effect effect(
      ClassMaps maps, Difference one, Optional<FrequencyMaps> frequencies) {
    Peak peak = one.peak();
    TimeAxis time = maps.axes().time();
    Latency latency = Latency.of(maps, peak);
    return new Effect(
        maps.name(),
        latency.ms(),
        (int) Peak.milliseconds(time, peak.first()),
        (int) Peak.milliseconds(time, peak.last()),
        Arrays.stream(one.channels())
            .mapToObj(channel -> maps.axes().channels().get(channel).name())
            .toList(),
        one.sign(),
        latency.resolutionMs(),
        one.isPower()
            ? one.hertz()
            : frequencies.map(own -> Math.round(100 * own.peakHz(peak)) / 100.0).orElse(Double.NaN),
        one.changes());
  }

  private static String remark(ClassMaps maps, Reading one) {
    return "The attribution's peak "
        + Latency.of(maps, one.peak).words()
        + ", "
        + maps.names(new int[] {one.channels[0]})
        + (one.clustered
            ? ", lies in a cluster."
            : one.borneOut()
                ? ", lies in no cluster, though these trials differ there."
                : ", has no clear counterpart in the difference wave.");
  }

  /**
   * Names the channels on which single trials' attributions are large, though the classes are
   * alike.
   */
  private static String cancelling(Explanation explanation, ClassMaps maps, Averages difference) {
    Peak peak = maps.mainPeak();
    Trials values = explanation.attribution().values();
    double[] used = new double[values.channels().size()];
    for (int trial : maps.attribution().members()) {
      double[] own = Maps.topography(values, values.trial(trial), peak.first(), peak.last());
      Arrays.setAll(used, channel -> used[channel] + Math.abs(own[channel]));
    }
    double[] differs =
        Arrays.stream(Maps.topography(values, difference.mean(), peak.first(), peak.last()))
            .map(Math::abs)
            .toArray();
    int[] channels =
        Arrays.stream(ClassMaps.upperHalf(used, used.length))
            .filter(channel -> differs[channel] < SHARE * StatUtils.max(differs))
            .limit(Kinds.MOST_CHANNELS)
            .toArray();
    return channels.length == 0 || !(values instanceof Epochs)
        ? ""
        : "The decoder also uses "
            + maps.names(channels)
            + ", where the classes hardly differ, probably to cancel noise.";
  }
}
