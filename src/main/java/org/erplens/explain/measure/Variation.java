package org.erplens.explain.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.stats.Estimate;
import org.erplens.stats.Rows;

/**
 * How a component varies over a subject's trials: its shift and its multiple of the template are
 * both normal, and independent.
 *
 * @param jitter the deviation of the shifts, in samples, as {@code centre} is their mean
 */
record Variation(double gain, double gainDeviation, double jitter, double centre) {
  /** Means are tried at this many places within a sample. */
  private static final int CENTRES_PER_SAMPLE = 8;

  private static final double USUAL_DEVIATION = 0.3;

  /**
   * The usual values weigh as much as this many trials, which keeps small studies off the bounds.
   */
  private static final double USUAL_WEIGHT = 1;

  static Variation usual(Grid grid) {
    return new Variation(1, USUAL_DEVIATION, grid.usualJitter(), 0);
  }

  /**
   * With the mean shift of greatest likelihood. Each trial's latency is drawn towards that mean,
   * but the mean is drawn towards nothing, so cells differ by as much as they truly do.
   */
  Variation centred(List<Match> matches, Grid grid) {
    List<double[]> likelihoods = likelihoods(matches);
    int most = CENTRES_PER_SAMPLE * grid.reach() * 2 / 3;
    double[] fits =
        IntStream.rangeClosed(-most, most)
            .mapToDouble(
                tried -> fit(likelihoods, prior(grid, (double) tried / CENTRES_PER_SAMPLE, jitter)))
            .toArray();
    return new Variation(
        gain, gainDeviation, jitter, (double) (Rows.largest(fits) - most) / CENTRES_PER_SAMPLE);
  }

  /** Improves on these values by steps of expectation and maximization. */
  Variation fitted(List<Match> matches, Grid grid, int steps, boolean alsoJitter) {
    Variation now = this;
    for (int step = 0; step < steps; step++) {
      Variation next = now.step(matches, grid);
      now = alsoJitter ? next : new Variation(next.gain, next.gainDeviation, jitter, centre);
    }
    return now;
  }

  Posterior posterior(Match match) {
    double[] chances = likelihoods(match, jitter);
    double total = Arrays.stream(chances).sum();
    Arrays.setAll(chances, place -> chances[place] / total);
    return new Posterior(match, chances);
  }

  /**
   * The jitter of greatest likelihood, in samples, with the interval that a likelihood ratio test
   * does not reject at 5%. Unlike the deviation of the trials' latencies, noise neither adds to it
   * nor shrinks it.
   */
  Estimate jitterOf(List<Match> matches, Grid grid) {
    List<double[]> likelihoods = likelihoods(matches);
    double step = grid.reach() / 150.0;
    double[] fits = new double[151];
    double[] jitters = new double[fits.length];
    for (int tried = 0; tried < fits.length; tried++) {
      // Without jitter, all trials lie on one sample.
      double middle = tried * step < 0.5 ? Math.rint(centre) : centre;
      double[] prior = prior(grid, middle, Math.max(1e-3, tried * step));
      jitters[tried] =
          Math.sqrt(
              IntStream.range(0, prior.length)
                  .mapToDouble(place -> prior[place] * Math.pow(place - grid.reach() - middle, 2))
                  .sum());
      fits[tried] = fit(likelihoods, prior);
    }
    int best = Rows.largest(fits);
    int[] kept =
        IntStream.range(0, fits.length).filter(tried -> fits[tried] >= fits[best] - 1.92).toArray();
    return new Estimate(jitters[best], jitters[kept[0]], jitters[kept[kept.length - 1]]);
  }

  private List<double[]> likelihoods(List<Match> matches) {
    return matches.stream().map(match -> likelihoods(match, Double.POSITIVE_INFINITY)).toList();
  }

  private static double[] prior(Grid grid, double mean, double deviation) {
    double[] prior =
        IntStream.rangeClosed(-grid.reach(), grid.reach())
            .mapToDouble(shift -> Math.exp(-0.5 * Math.pow((shift - mean) / deviation, 2)))
            .toArray();
    double total = Arrays.stream(prior).sum();
    return Arrays.stream(prior).map(chance -> chance / total).toArray();
  }

  /** The floor keeps one wild trial from deciding. */
  private static double fit(List<double[]> likelihoods, double[] prior) {
    return likelihoods.stream().mapToDouble(own -> Math.log(Rows.dot(own, prior) + 1e-6)).sum();
  }

  private Variation step(List<Match> matches, Grid grid) {
    double spread = gainDeviation * gainDeviation;
    double weighted = 0;
    double weights = 0;
    double gainSquares = USUAL_WEIGHT * USUAL_DEVIATION * USUAL_DEVIATION;
    double shiftSquares = USUAL_WEIGHT * grid.usualJitter() * grid.usualJitter();
    for (Match match : matches) {
      double[] chances = posterior(match).chances();
      for (int place = 0; place < chances.length; place++) {
        double error = match.noise() / match.energies()[place];
        double trust = spread / (spread + error);
        double offset = trust * (match.gain(place) - gain);
        double shift = place - grid.reach() - centre;
        weighted += chances[place] * trust * match.gain(place);
        weights += chances[place] * trust;
        gainSquares += chances[place] * (offset * offset + trust * error);
        shiftSquares += chances[place] * shift * shift;
      }
    }
    double count = matches.size() + USUAL_WEIGHT;
    return new Variation(
        weighted / weights,
        Math.sqrt(gainSquares / count),
        Math.sqrt(shiftSquares / count),
        centre);
  }

  /**
   * For each shift, with the gain integrated out and the prior of this deviation; the largest is 1.
   */
  private double[] likelihoods(Match match, double deviation) {
    double[] logs = new double[match.products().length];
    double[] precisions = new double[logs.length];
    double prior = 1 / (gainDeviation * gainDeviation);
    for (int place = 0; place < logs.length; place++) {
      double pull = match.products()[place] / match.noise() + gain * prior;
      double shift = place - (logs.length - 1) / 2.0 - centre;
      precisions[place] = match.energies()[place] / match.noise() + prior;
      logs[place] =
          pull * pull / precisions[place] / 2 - 0.5 * shift * shift / (deviation * deviation);
    }
    int best = Rows.largest(logs);
    double top = logs[best];
    Arrays.setAll(
        logs,
        place -> Math.exp(logs[place] - top) * Math.sqrt(precisions[best] / precisions[place]));
    return logs;
  }
}
