package org.erplens.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** The tests by which decoders are compared. They give what SciPy gives. */
public final class Hypotheses {
  /** Up to so many pairs, the signed-rank test counts every assignment of signs. */
  private static final int MOST_EXACT = 50;

  /**
   * Differences are rounded to this, so that scores that are equal but for rounding count as ties.
   */
  private static final double RESOLUTION = 1e-12;

  /** A test statistic with its p-value; both are NaN when the data allow no test. */
  public record Result(double statistic, double p) {
    static final Result NONE = new Result(Double.NaN, Double.NaN);
  }

  private Hypotheses() {}

  /**
   * Wilcoxon's two-sided signed-rank test on pairs. Equal pairs are dropped, and tied differences
   * share their mean rank. The statistic is the smaller sum of ranks.
   */
  public static Result wilcoxon(double[] first, double[] second) {
    double[] differences =
        IntStream.range(0, first.length)
            .mapToDouble(pair -> Math.rint((first[pair] - second[pair]) / RESOLUTION))
            .filter(difference -> difference != 0)
            .toArray();
    if (differences.length == 0) {
      return first.length == 0 ? Result.NONE : new Result(0, 1);
    }
    double[] ranks = new NaturalRanking().rank(Arrays.stream(differences).map(Math::abs).toArray());
    double total = Arrays.stream(ranks).sum();
    double positive =
        IntStream.range(0, ranks.length)
            .filter(pair -> differences[pair] > 0)
            .mapToDouble(pair -> ranks[pair])
            .sum();
    double statistic = Math.min(positive, total - positive);
    double tail =
        ranks.length <= MOST_EXACT
            ? exactTail(ranks, statistic)
            : new NormalDistribution(null, total / 2, Math.sqrt(StatUtils.sumSq(ranks) / 4))
                .cumulativeProbability(statistic);
    return new Result(statistic, Math.min(1, 2 * tail));
  }

  /** One-way analysis of variance. The statistic is F. */
  public static Result anova(List<double[]> groups) {
    if (groups.size() < 2 || groups.stream().anyMatch(group -> group.length < 2)) {
      return Result.NONE;
    }
    double ratio = new OneWayAnova().anovaFValue(groups);
    if (!Double.isFinite(ratio)) {
      return Result.NONE;
    }
    int within = groups.stream().mapToInt(group -> group.length - 1).sum();
    return new Result(ratio, upperTail(ratio, groups.size() - 1, within));
  }

  /** The chance of an F this large, or NaN for NaN. */
  public static double upperTail(double ratio, double df1, double df2) {
    // The reciprocal's lower tail keeps its digits where one minus the distribution would be 0.
    return Double.isNaN(ratio)
        ? ratio
        : ratio <= 0 ? 1 : new FDistribution(null, df2, df1).cumulativeProbability(1 / ratio);
  }

  /** Holm's adjustment for the chance of any false positive. NaN stays, and is not counted. */
  public static double[] holm(double[] pValues) {
    List<Integer> rising = rising(pValues);
    double[] adjusted = pValues.clone();
    double most = 0;
    for (int rank = 0; rank < rising.size(); rank++) {
      most = Math.max(most, pValues[rising.get(rank)] * (rising.size() - rank));
      adjusted[rising.get(rank)] = Math.min(1, most);
    }
    return adjusted;
  }

  private static List<Integer> rising(double[] pValues) {
    return IntStream.range(0, pValues.length)
        .filter(test -> !Double.isNaN(pValues[test]))
        .boxed()
        .sorted(Comparator.comparingDouble(test -> pValues[test]))
        .toList();
  }

  /**
   * Benjamini and Hochberg's adjustment for the false discovery rate. NaN stays, and is not
   * counted.
   */
  public static double[] benjaminiHochberg(double[] pValues) {
    List<Integer> rising = rising(pValues);
    double[] adjusted = pValues.clone();
    double least = 1;
    for (int rank = rising.size(); rank >= 1; rank--) {
      int test = rising.get(rank - 1);
      least = Math.min(least, pValues[test] * rising.size() / rank);
      adjusted[test] = least;
    }
    return adjusted;
  }

  /** The chance of a rank sum this small. Ranks are doubled, since ties leave halves. */
  private static double exactTail(double[] ranks, double statistic) {
    double[] chances = new double[(int) Math.round(2 * statistic) + 1];
    chances[0] = 1;
    for (double rank : ranks) {
      int doubled = (int) Math.round(2 * rank);
      for (int sum = chances.length - 1; sum >= 0; sum--) {
        chances[sum] = (chances[sum] + (sum >= doubled ? chances[sum - doubled] : 0)) / 2;
      }
    }
    return Arrays.stream(chances).sum();
  }
}
