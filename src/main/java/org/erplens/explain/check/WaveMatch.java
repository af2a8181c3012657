package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.erplens.data.TimeAxis;
import org.erplens.explain.Peak;
import org.erplens.explain.check.Jackknife.Means;
import org.erplens.explain.findings.Change;
import org.erplens.explain.findings.Change.Kind;
import org.erplens.stats.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Fits a wave of one class as that of the other, but shifted, scaled, and blurred as jitter blurs
 * an average. Times are in samples.
 *
 * @param window holds the wave in both classes; its height is the reference's
 * @param apart how much later the class's peak is
 */
record WaveMatch(Jackknife courses, TimeAxis time, Peak window, int sign, int apart) {
  /** Both waves are smoothed by this, which also lets them move by less than a sample. */
  private static final double SMOOTHING_SECONDS = 0.012;

  /** The same wave correlates by 0.9 once it is fitted, and is at most twice as large. */
  private static final double MOST_MISFIT = 0.1;

  private static final double MOST_GAIN = 2;

  /** A shift or a blur counts if it makes this share of the squared difference. */
  private static final double LEAST_PART = 0.1;

  /** Beside a change in timing, one in size is named from this ratio. */
  private static final double LEAST_GAIN = 1.25;

  /** A change in timing has lobes of both signs, and an added wave has not. */
  private static final double LEAST_LOBE = 0.15;

  /** What to do to the reference; a negative blur is done to the class. The misfit is 1 − r. */
  private record Fit(double shift, double blur, double misfit, double gain) {}

  /** For each polarity, the wave that both classes have around a sample, if their windows meet. */
  static List<WaveMatch> near(Jackknife courses, TimeAxis time, int sample) {
    List<WaveMatch> matches = new ArrayList<>();
    for (int sign = 1; sign >= -1; sign -= 2) {
      Peak own = nearest(MathArrays.scale(sign, courses.all().own()), time, sample);
      Peak other = nearest(MathArrays.scale(sign, courses.all().reference()), time, sample);
      if (own == null || other == null) {
        continue;
      }
      int margin = 1 + Math.min(own.last() - own.first(), other.last() - other.first()) / 3;
      int first = Math.max(0, Math.min(own.first(), other.first()) - margin);
      int last = Math.min(time.samples() - 1, Math.max(own.last(), other.last()) + margin);
      int gap = Math.max(own.first() - other.last(), other.first() - own.last());
      Peak window = new Peak((own.sample() + other.sample()) / 2, first, last, other.height());
      if (window.holds(sample) && gap <= margin) {
        matches.add(new WaveMatch(courses, time, window, sign, own.sample() - other.sample()));
      }
    }
    return matches;
  }

  private static @Nullable Peak nearest(double[] means, TimeAxis time, int sample) {
    return Peak.find(Arrays.copyOf(means, time.samples()), time).stream()
        .min(Comparator.comparingInt(peak -> Math.abs(peak.sample() - sample)))
        .orElse(null);
  }

  /** The changes in timing and then in size; empty if timing is not what differs. */
  List<Change> changes(String unit) {
    Means all = courses.all();
    Fit plain = at(all, 0, 0);
    Fit best = fit(all, 1, 1);
    double[] lobes =
        MathArrays.ebeSubtract(smoothed(all.own(), 0, 0), smoothed(all.reference(), 0, 0));
    double balance = -StatUtils.min(lobes) / StatUtils.max(lobes);
    double gain = Math.max(best.gain, 1 / best.gain);
    boolean same = best.misfit <= Math.min(MOST_MISFIT, plain.misfit / 2) && gain <= MOST_GAIN;
    if (!same || Math.min(balance, 1 / balance) < LEAST_LOBE) {
      return List.of();
    }
    double least = LEAST_PART * (plain.misfit + Math.pow(plain.gain - 1, 2) / (2 * plain.gain));
    boolean shifted = fit(all, 0, 1).misfit - best.misfit >= least;
    boolean blurred = fit(all, 1, 0).misfit - best.misfit >= least;
    double ms = 1000 / time.rateHz();
    Estimate shift = courses.estimate(means -> ms * fit(means, 1, 1).shift);
    Estimate size = courses.estimate(means -> sign * window.height() * (fit(means, 1, 1).gain - 1));
    // What jitter takes from the average must turn up as variance; a broader wave adds none.
    Estimate spread =
        courses.difference(time.samples() + window.first(), time.samples() + window.last());
    List<Change> changes = new ArrayList<>();
    if (shifted && shift.low() * shift.high() > 0) {
      changes.add(Kinds.change(Kind.LATENCY, shift, "ms"));
    }
    if (blurred && (best.blur > 0 ? spread.low() > 0 : spread.high() < 0)) {
      Estimate jitter = courses.estimate(means -> ms * fit(means, 1, 1).blur);
      changes.add(Kinds.change(Kind.JITTER, jitter, "ms"));
    }
    if (changes.isEmpty()) {
      return shifted || blurred ? List.of(Kinds.change(Kind.UNCLEAR, size, unit)) : changes;
    } else if (gain >= LEAST_GAIN && size.low() * size.high() > 0) {
      changes.add(Kinds.change(Kind.AMPLITUDE, size, unit));
    }
    return changes;
  }

  /** The best fit. A factor of 0 holds the shift or the blur at nothing. */
  private Fit fit(Means means, int shifts, int blurs) {
    double width = window.last() - window.first();
    Function<double[], Fit> at =
        point -> at(means, shifts * width * Math.sin(point[0]), blurs * width * Math.sin(point[1]));
    return at.apply(
        new SimplexOptimizer(new SimpleValueChecker(1e-6, 1e-12, 80))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(point -> at.apply(point).misfit),
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {apart / width, -0.1}),
                new NelderMeadSimplex(new double[] {0.05, 0.2}))
            .getPoint());
  }

  private Fit at(Means means, double shift, double blur) {
    double[] own = smoothed(means.own(), shift / 2, Math.max(0, -blur));
    double[] other = smoothed(means.reference(), -shift / 2, Math.max(0, blur));
    double gain = MathArrays.safeNorm(own) / MathArrays.safeNorm(other);
    return new Fit(shift, blur, 1 - MathArrays.cosAngle(own, other), gain);
  }

  /** The window of a course that is moved and blurred, and taken to stay level beyond its ends. */
  private double[] smoothed(double[] course, double shift, double blur) {
    double deviation = Math.hypot(Math.max(0.7, SMOOTHING_SECONDS * time.rateHz()), blur);
    double[] values = new double[window.last() - window.first() + 1];
    for (int lag = (int) (shift - 4 * deviation); lag <= shift + 4 * deviation; lag++) {
      double weight = Math.exp(-Math.pow((lag - shift) / deviation, 2) / 2) / deviation;
      for (int at = 0; at < values.length; at++) {
        values[at] +=
            weight * course[Math.max(0, Math.min(time.samples() - 1, window.first() + at + lag))];
      }
    }
    return values;
  }
}
