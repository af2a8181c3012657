package org.erplens.explain.measure;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.data.TimeAxis;
import org.erplens.explain.FractionalArea;
import org.erplens.explain.cells.WaveWindow;
import org.erplens.signal.Vectors;
import org.erplens.stats.Rows;

/**
 * One subject's plain ERP at a component's site, and how precise it is. An SME is the standardized
 * measurement error of Luck et al. (2021): the standard error of this subject's own score.
 *
 * @param erp the mean of the trials, less the reference ERP if that is subtracted
 * @param peak its height where it is largest in the window
 * @param mean its mean in the window
 * @param areaLatencyMs the time that halves its area, in a window that holds the whole wave
 * @param splitHalf the correlation over time of the odd trials' ERP with the even trials', stepped
 *     up to all trials by Spearman and Brown's formula
 */
public record SubjectSummary(
    double[] erp,
    double peak,
    double mean,
    double meanSme,
    double areaLatencyMs,
    double areaLatencySmeMs,
    double splitHalf) {
  private static final int DRAWS = 400;

  /** The bootstrap of the latency's SME draws by the seed. */
  public static SubjectSummary of(
      SubjectMeasures subject, WaveWindow whole, TimeAxis time, long seed) {
    List<double[]> own = subject.trials().stream().map(TrialMeasure::course).toList();
    List<double[]> reference = subject.reference().stream().map(TrialMeasure::course).toList();
    int first = subject.component().window().first();
    int last = subject.component().window().last();
    int sign = subject.component().sign();
    Function<Function<Integer, IntStream>, double[]> erpOf =
        chosen -> {
          double[] erp = mean(own, chosen.apply(own.size()).toArray(), time);
          Rows.addScaled(erp, -1, mean(reference, chosen.apply(reference.size()).toArray(), time));
          return erp;
        };
    ToDoubleFunction<double[]> latency =
        erp -> 1000 * FractionalArea.latency(erp, time, whole.first(), whole.last(), sign, 0.5);
    ToDoubleFunction<List<double[]>> errorVariance =
        courses ->
            courses.isEmpty()
                ? 0
                : StatUtils.variance(
                        courses.stream()
                            .mapToDouble(course -> Vectors.mean(course, first, last + 1))
                            .toArray())
                    / courses.size();
    SplittableRandom random = new SplittableRandom(seed);
    double[] drawn =
        IntStream.range(0, DRAWS)
            .mapToDouble(
                draw ->
                    latency.applyAsDouble(
                        erpOf.apply(
                            count ->
                                IntStream.range(0, count).map(unused -> random.nextInt(count)))))
            .filter(Double::isFinite)
            .toArray();
    double[] erp = erpOf.apply(count -> IntStream.range(0, count));
    double halves =
        new PearsonsCorrelation()
            .correlation(
                erpOf.apply(count -> IntStream.range(0, count).filter(trial -> trial % 2 == 0)),
                erpOf.apply(count -> IntStream.range(0, count).filter(trial -> trial % 2 == 1)));
    return new SubjectSummary(
        erp,
        sign * Arrays.stream(erp, first, last + 1).map(value -> sign * value).max().orElseThrow(),
        Vectors.mean(erp, first, last + 1),
        Math.sqrt(errorVariance.applyAsDouble(own) + errorVariance.applyAsDouble(reference)),
        latency.applyAsDouble(erp),
        drawn.length < DRAWS / 2 ? Double.NaN : Math.sqrt(StatUtils.variance(drawn)),
        halves > 0 ? 2 * halves / (1 + halves) : halves);
  }

  private static double[] mean(List<double[]> courses, int[] chosen, TimeAxis time) {
    double[] mean = new double[time.samples()];
    for (int trial : chosen) {
      Rows.addScaled(mean, 1.0 / chosen.length, courses.get(trial));
    }
    return mean;
  }
}
