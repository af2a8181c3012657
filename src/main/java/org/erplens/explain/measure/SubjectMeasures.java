package org.erplens.explain.measure;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.stats.Estimate;

/**
 * One component in one subject.
 *
 * @param trials those of the component's class, in the order of time
 * @param reference those of the reference class, if that is subtracted, measured by the same
 *     template
 * @param controls trials without the component, fitted as if they had it: those of the reference
 *     class, or else the class's own less their ERP and backwards in time
 * @param peakMs the latency of the template, from which the trials' shifts count
 * @param jitterMs the deviation of the true latencies
 * @param cellJitterMs the same within each cell of a design, by {@link MeasureContrast#CELL}
 * @param t how many standard errors of the template the held-out trials hold
 */
public record SubjectMeasures(
    String subject,
    Component component,
    List<TrialMeasure> trials,
    List<TrialMeasure> reference,
    List<TrialMeasure> controls,
    double peakMs,
    Estimate jitterMs,
    Map<String, Double> cellJitterMs,
    double t) {
  /**
   * The folds share training trials, so noise exceeds this about as often as a true t exceeds 2.
   */
  private static final double LEAST_T = 3;

  /** Whether held-out trials show the component. If not, the measures describe noise. */
  public boolean found() {
    return t >= LEAST_T;
  }

  /**
   * The share of the true latencies' variance that the measured ones explain, by the model. It is
   * also the factor by which an effect on latency is shrunk, unless it is a factor of the design.
   */
  public double latencyReliability() {
    return MeasureContrast.reliability(
        values(trial -> trial.latencyMs() - trial.centreMs()), values(TrialMeasure::latencySdMs));
  }

  /** The standard error of the mean amplitude, with that of the reference from which it counts. */
  public double amplitudeSme() {
    return Math.sqrt(
        Stream.of(trials, reference)
            .filter(part -> !part.isEmpty())
            .mapToDouble(
                part ->
                    StatUtils.variance(part.stream().mapToDouble(TrialMeasure::amplitude).toArray())
                        / part.size())
            .sum());
  }

  /** One value of each trial. */
  public double[] values(ToDoubleFunction<TrialMeasure> value) {
    return trials.stream().mapToDouble(value).toArray();
  }
}
