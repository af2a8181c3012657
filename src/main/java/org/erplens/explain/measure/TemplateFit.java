package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.erplens.data.Planes;
import org.erplens.explain.Peak;
import org.erplens.signal.Vectors;
import org.erplens.stats.BlockToeplitz;
import org.erplens.stats.LagSums;
import org.erplens.stats.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A template, learned from training trials by matching and realigning them in turn.
 *
 * @param realigned the trials' mean after realignment, with nothing borrowed and no window
 * @param offset how many samples later than the guide this subject's wave lies
 * @param first the first sample of the template's window, as {@code last} is its last
 */
record TemplateFit(Template template, float[] realigned, int offset, int first, int last) {
  private static final int MOST_ROUNDS = 8;

  /** Realignment ends when it raises the template's peak by less than this share. */
  private static final double SETTLED = 0.015;

  private static final double SHRINKAGE = 0.01;

  /** Each trial is added at this many quantiles of its shift, which stand for all its chances. */
  private static final int QUANTILES = 4;

  private static final double MOST_BORROWED = 0.9;

  /** The deviation of people's latencies that is assumed. */
  private static final double BETWEEN_SECONDS = 0.06;

  /**
   * The wave of the group.
   *
   * @param independent whether it is of other people only, so that a template may borrow from it
   */
  record Guide(float[] wave, boolean independent) {}

  /**
   * Fits the template.
   *
   * @param trials less the reference ERP, if that is subtracted
   * @param others the background of the subject's other trials
   * @param fixed whether the window stays where it is, instead of following the subject's wave
   */
  static TemplateFit of(
      List<float[]> trials,
      LagSums others,
      Grid grid,
      Peak window,
      boolean fixed,
      @Nullable Guide guide) {
    int samples = grid.time().samples();
    float[] mean = Planes.mean(trials);
    BlockToeplitz background =
        background(others, grid, trials.stream().map(trial -> Waves.minus(trial, mean)).toList());
    int offset =
        guide == null
            ? 0
            : offset(
                new Template(
                    grid.windowed(guide.wave, window.first(), window.last()), grid, background),
                mean,
                trials.size(),
                grid);
    int first = Math.max(0, Math.min(samples - 1, window.first() + (fixed ? 0 : offset)));
    int last = Math.max(0, Math.min(samples - 1, window.last() + (fixed ? 0 : offset)));
    float[] borrowed =
        guide != null && guide.independent
            ? grid.windowed(Waves.moved(guide.wave, samples, offset), first, last)
            : null;
    // The mean with every other trial inverted has the mean's noise and no signal.
    float[] noise = new float[mean.length];
    for (int trial = 0; trial < trials.size(); trial++) {
      Vectors.addScaled(
          noise, Waves.minus(trials.get(trial), mean), (trial % 2 == 0 ? 1f : -1f) / trials.size());
    }
    float[] windowedNoise = grid.windowed(noise, first, last);
    float[] realigned = mean;
    Variation variation = Variation.usual(grid);
    List<double[]> white = List.of();
    double peak = 0;
    for (int round = 0; ; round++) {
      Template template =
          new Template(
              blended(
                  grid.windowed(realigned, first, last), borrowed, windowedNoise, grid, background),
              grid,
              background);
      double before = peak;
      peak = template.peak();
      if (round == MOST_ROUNDS || (round > 1 && peak < (1 + SETTLED) * before)) {
        return new TemplateFit(template, realigned, offset, first, last);
      }
      white = white.isEmpty() ? trials.stream().map(template::whiten).toList() : white;
      List<Match> matches = white.stream().map(template::match).toList();
      variation = variation.fitted(matches, grid, 2, true);
      List<Posterior> posteriors = matches.stream().map(variation::posterior).toList();
      realigned = realigned(trials, posteriors, samples);
      if (round == 0 || round == 2) {
        // The component's own jitter is no background, and would hide itself if taken for one.
        background = background(others, grid, residuals(trials, posteriors, template, samples));
        white = List.of();
      }
    }
  }

  private static BlockToeplitz background(LagSums others, Grid grid, List<float[]> residuals) {
    LagSums sums = others.copy();
    residuals.forEach(residual -> sums.add(grid.binned(residual), 1));
    return new BlockToeplitz(sums, SHRINKAGE);
  }

  private static int offset(Template guide, float[] mean, int trials, Grid grid) {
    Match match = guide.match(guide.whiten(mean));
    double deviation = BETWEEN_SECONDS * grid.time().rateHz();
    double[] fits = new double[grid.shifts()];
    Arrays.setAll(
        fits,
        place ->
            trials * Math.max(0, match.products()[place]) * match.gain(place)
                - Math.pow((place - grid.reach()) / deviation, 2));
    return Rows.largest(fits) - grid.reach();
  }

  /** James and Stein's estimate: the nearer to the group, the more of the gap noise explains. */
  private static float[] blended(
      float[] own, float @Nullable [] group, float[] noise, Grid grid, BlockToeplitz background) {
    if (group == null) {
      return own;
    }
    double[] gap = background.whiten(grid.binned(own));
    double[] theirs = background.whiten(grid.binned(group));
    double[] error = background.whiten(grid.binned(noise));
    double scale =
        Math.max(0, Rows.dot(gap, theirs) / (Rows.dot(theirs, theirs) + Double.MIN_NORMAL));
    Rows.addScaled(gap, -scale, theirs);
    double share =
        Math.min(MOST_BORROWED, Rows.dot(error, error) / (Rows.dot(gap, gap) + Double.MIN_NORMAL));
    float[] blend = new float[own.length];
    Vectors.addScaled(blend, own, (float) (1 - share));
    Vectors.addScaled(blend, group, (float) (share * scale));
    return blend;
  }

  private static float[] realigned(List<float[]> trials, List<Posterior> posteriors, int samples) {
    float[] sum = new float[trials.get(0).length];
    for (int trial = 0; trial < trials.size(); trial++) {
      for (int part = 0; part < QUANTILES; part++) {
        Waves.addMoved(
            sum,
            trials.get(trial),
            samples,
            -posteriors.get(trial).quantile((part + 0.5) / QUANTILES),
            1.0 / QUANTILES / trials.size());
      }
    }
    return sum;
  }

  private static List<float[]> residuals(
      List<float[]> trials, List<Posterior> posteriors, Template template, int samples) {
    List<float[]> rests = new ArrayList<>();
    for (int trial = 0; trial < trials.size(); trial++) {
      float[] rest = trials.get(trial).clone();
      Waves.addMoved(
          rest,
          template.wave,
          samples,
          posteriors.get(trial).quantile(0.5),
          -posteriors.get(trial).gain());
      rests.add(rest);
    }
    float[] mean = Planes.mean(rests);
    return rests.stream().map(rest -> Waves.minus(rest, mean)).toList();
  }
}
