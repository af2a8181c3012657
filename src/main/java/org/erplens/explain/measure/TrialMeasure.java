package org.erplens.explain.measure;

/**
 * The component in one trial.
 *
 * @param trial its place among the epochs
 * @param latencyMs the mean of its posterior, which a noisy trial draws towards {@code centreMs},
 *     the mean of its subject or cell
 * @param latencySdMs the deviation of that posterior
 * @param amplitude the height of its peak at the component's site, in the unit of the epochs
 * @param amplitudeSd the standard error of that
 * @param course the trial at the site, less the reference ERP if that is subtracted
 */
public record TrialMeasure(
    int trial,
    double latencyMs,
    double latencySdMs,
    double centreMs,
    double amplitude,
    double amplitudeSd,
    double[] course) {}
