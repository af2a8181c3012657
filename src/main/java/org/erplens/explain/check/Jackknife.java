package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.erplens.explain.Averages;
import org.erplens.explain.Curve;
import org.erplens.stats.Estimate;
import org.erplens.stats.Rows;

/**
 * The means of some measures in a class and in the reference class, with intervals for whatever is
 * computed from the two. One subject is left out at a time (Miller et al. 1998) or, if there are
 * few, one stretch of a subject's trials.
 */
record Jackknife(Means all, List<Means> leftOut) {
  private static final int FEWEST_IN_A_STRETCH = 3;

  /** In each class, the measures' means, followed by their variances over trials. */
  record Means(double[] own, double[] reference) {
    double difference(int first, int last) {
      return StatUtils.mean(own, first, last - first + 1)
          - StatUtils.mean(reference, first, last - first + 1);
    }
  }

  /** Over the trials of a difference between two classes. */
  static Jackknife of(Averages difference, IntFunction<double[]> measures) {
    Averages others = difference.reference().orElseThrow();
    List<double[]> own = new ArrayList<>();
    List<double[]> reference = new ArrayList<>();
    for (DifferenceWave.Stretch stretch :
        DifferenceWave.stretches(difference, FEWEST_IN_A_STRETCH)) {
      own.add(moments(stretch.own(), measures));
      reference.add(moments(stretch.reference(), measures));
    }
    boolean groups = own.isEmpty();
    if (groups) {
      difference.subjects().forEach(one -> own.add(moments(difference.members(one), measures)));
      others.subjects().forEach(one -> reference.add(moments(others.members(one), measures)));
    }
    int shift = groups ? own.size() : 0;
    int count = Math.min(own.size(), reference.size()) < 2 ? 0 : shift + reference.size();
    IntFunction<Means> without = out -> new Means(mean(own, out), mean(reference, out - shift));
    return new Jackknife(without.apply(-1), IntStream.range(0, count).mapToObj(without).toList());
  }

  /** Of the class less the reference, in the mean of some places. */
  Estimate difference(int first, int last) {
    return estimate(means -> means.difference(first, last));
  }

  Estimate estimate(ToDoubleFunction<Means> statistic) {
    double value = statistic.applyAsDouble(all);
    int count = leftOut.size();
    double variance = StatUtils.variance(leftOut.stream().mapToDouble(statistic).toArray());
    double margin =
        Estimate.standardErrors(Math.max(2, count)) * (count - 1) * Math.sqrt(variance / count);
    return new Estimate(value, value - margin, value + margin);
  }

  private static double[] moments(int[] trials, IntFunction<double[]> measures) {
    Curve curve = Curve.of(Arrays.stream(trials).mapToObj(measures).toList());
    double[] errors = curve.error();
    return MathArrays.concatenate(
        curve.mean(), MathArrays.scale(trials.length, MathArrays.ebeMultiply(errors, errors)));
  }

  private static double[] mean(List<double[]> units, int without) {
    double[] sum = new double[units.get(0).length];
    int[] kept = IntStream.range(0, units.size()).filter(unit -> unit != without).toArray();
    Arrays.stream(kept).forEach(unit -> Rows.addScaled(sum, 1.0 / kept.length, units.get(unit)));
    return sum;
  }
}
