package org.erplens.explain.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.erplens.data.Epochs;
import org.erplens.data.TrialTable;
import org.erplens.explain.Averages;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.check.ClassEffects.Located;
import org.erplens.explain.findings.Change;
import org.erplens.stats.Estimate;
import org.erplens.stats.Indices;
import org.jspecify.annotations.Nullable;

/** Whether an effect survives allowing for the pause before it, other stimuli and responses. */
public final class Timing {
  /** The columns with the seconds since the last stimulus, and until the next. */
  public static final String PAUSE = "pause_s";

  public static final String NEXT = "next_s";

  /** What that next stimulus is, unless it is a trial, and whether the overlap model has it. */
  public static final String KIND = "next_kind";

  public static final String MODELLED = "next_modelled";
  public static final List<String> COLUMNS = List.of(PAUSE, NEXT, KIND, MODELLED);

  private static final Question QUESTION = Question.TIMING;

  /** Pauses count from this share, and so do the trials that hold another stimulus. */
  private static final double LEAST = 0.1;

  private static final double LEAST_SECONDS = 0.02;
  private static final double ONE_SIDED_HALF_PERCENT = 2.58;

  private Timing() {}

  /** The check of the responses, passed after all if the main effect keeps to the stimulus. */
  static Check responses(Check differing, ClassEffects effects) {
    if (differing.concern().isEmpty() || effects.effects().isEmpty()) {
      return differing;
    }
    double left = effects.effects().get(0).left();
    String seen = differing.evidence() + " With the responses modelled, ";
    if (left > 0) {
      String stays =
          " of the main effect stays locked to the stimulus. Further effects are named only if they do too.";
      return Question.RESPONSE.answered(Check.Answer.HARMLESS, seen + Check.percent(left) + stays);
    }
    seen =
        Double.isNaN(left)
            ? differing.evidence()
                + " These data cannot separate the effect from the responses; that takes a wave in continuous recordings, and reaction times that vary."
            : seen + "the main effect does not clearly stay locked to the stimulus.";
    return Question.RESPONSE.answered(false, seen).withRemedy(differing.remedy());
  }

  /** The share of a wave that the model leaves, if that is surely half of it; else 0. */
  static double left(Averages plain, Averages corrected, Peak peak, int channel) {
    ToDoubleFunction<float[]> share = share(plain, peak, channel);
    double[] each = corrected.subjectMeans().stream().mapToDouble(share).toArray();
    Estimate mean = Estimate.ofMean(each);
    // A few subjects give no useful interval, so more is asked of their mean.
    boolean sure =
        each.length < DifferenceWave.FEWEST_UNITS ? mean.value() >= 2.0 / 3 : mean.low() > 0;
    return sure && mean.value() >= 0.5 && mean.value() <= 2 ? mean.value() : 0;
  }

  static Check check(ControlTrials trials, Epochs erps, ClassEffects effects, String name) {
    TrialTable table = trials.input().table();
    if (!table.columns().containsKey(PAUSE) || trials.atResponse()) {
      return QUESTION.untested("That takes continuous recordings, cut at the stimuli.");
    }
    // A break would outweigh all the ordinary pauses in a regression.
    double[] pauses = table.numbers(PAUSE);
    double longest = 1.25 * StatUtils.percentile(pauses, 90);
    Arrays.setAll(pauses, trial -> pauses[trial] <= longest ? pauses[trial] : Double.NaN);
    double usual = StatUtils.percentile(pauses, 50);
    boolean pause = ClassTest.differs(table, name, trial -> pauses[trial], LEAST * usual);
    double[] next = table.numbers(NEXT);
    double end = erps.time().seconds(erps.time().samples());
    Arrays.setAll(next, trial -> next[trial] < end ? next[trial] : Double.NaN);
    boolean other = ClassTest.differs(table, name, trial -> next[trial], LEAST_SECONDS);
    List<String> kinds = table.column(KIND);
    int[] followed = IntStream.range(0, next.length).filter(trial -> next[trial] > 0).toArray();
    for (int[] own : Indices.groups(followed, kinds::get).values()) {
      other |=
          ClassTest.differs(table, name, at -> Arrays.binarySearch(own, at) < 0 ? 0 : 1, LEAST);
    }
    if (!pause && !other) {
      return QUESTION.answered(
          true,
          "No difference was found in the pause before the classes, or in a stimulus within the trial.");
    }
    double soonest = StatUtils.percentile(next, 5);
    List<String> modelled = table.column(MODELLED);
    double lacking =
        Arrays.stream(followed)
            .filter(at -> !kinds.get(at).isEmpty() && !Boolean.parseBoolean(modelled.get(at)))
            .count();
    String second = "another stimulus, from " + Math.round(1000 * soonest) + " ms on";
    String ways = !pause ? second : "the pause before them" + (other ? " and in " + second : "");
    String seen = "The classes differ in " + ways + ". ";
    for (Located one : effects.effects()) {
      int ms = one.effect().peakMs();
      boolean separated = lacking <= LEAST * followed.length && one.left() > 0;
      boolean late = other && ms > 1000 * soonest && !separated;
      if (late || (pause && !survives(trials, erps, name, one, pauses))) {
        String fails = "The effect at " + ms + " ms is not shown to survive allowing for that.";
        Check check = QUESTION.answered(false, seen + fails);
        return late ? check.withRemedy(Responding.endingAt(soonest) + check.remedy()) : check;
      }
    }
    return QUESTION.answered(
        Check.Answer.HARMLESS, seen + "The effects survive allowing for that.");
  }

  /** Whether half of a wave is clearly left once it is regressed on the pause. */
  private static boolean survives(
      ControlTrials trials, Epochs erps, String name, Located one, double[] pauses) {
    double[] own = Arrays.stream(BeforeStimulus.rows(erps)).mapToDouble(at -> pauses[at]).toArray();
    Peak peak = one.peak().moved(trials.input().time(), erps.time());
    ToDoubleFunction<float[]> share =
        share(DifferenceWave.untested(erps, name).orElseThrow(), peak, one.channel());
    IntFunction<float @Nullable []> shares =
        at -> own[at] > 0 ? new float[] {(float) share.applyAsDouble(erps.trial(at))} : null;
    return one.effect().kind() != Change.Kind.POWER
        && ClassTest.of(erps.table(), name, shares, at -> new double[] {own[at]}, 1e-3)
            .filter(test -> test.difference(0) >= 0.5 && test.z(0) >= ONE_SIDED_HALF_PERCENT)
            .isPresent();
  }

  /**
   * How many times a map holds a wave, against its flanks, since slow drifts are ill determined.
   */
  private static ToDoubleFunction<float[]> share(Averages difference, Peak peak, int channel) {
    int samples = difference.trials().time().samples();
    int flank = peak.last() - peak.first();
    int from = channel * samples + Math.max(0, peak.first() - flank);
    int to = channel * samples + Math.min(samples, peak.last() + flank + 1);
    Function<float[], double[]> part = map -> Maps.doubles(Arrays.copyOfRange(map, from, to));
    double[] wave = part.apply(difference.mean());
    return map -> new Covariance().covariance(wave, part.apply(map)) / StatUtils.variance(wave);
  }
}
