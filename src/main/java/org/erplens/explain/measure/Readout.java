package org.erplens.explain.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.stats.Estimate;
import org.erplens.stats.Rows;

/** Turns one subject's held-out trials into latencies and amplitudes. */
final class Readout {
  private static final int STEPS = 15;

  /** Amplitudes are at most doubled to make up for a noisy template, lest noise be blown up. */
  private static final double LEAST_GAIN = 0.5;

  private final Grid grid;
  private final Component component;
  private final double scale;
  private final double ms;
  private final double peakMs;
  private final double middle;

  /** {@code scale} turns a trial's power into the variance of its matches. */
  Readout(Grid grid, Component component, List<HeldOut.Place> places, double scale) {
    this.grid = grid;
    this.component = component;
    this.scale = scale;
    ms = 1000 / grid.time().rateHz();
    peakMs =
        1000 * grid.time().startSeconds()
            + ms * places.stream().mapToDouble(HeldOut.Place::peak).average().orElseThrow();
    middle = places.stream().mapToDouble(HeldOut.Place::middle).average().orElseThrow();
  }

  /** {@code cellOf} names a trial's cell of the design, or gives empty text. */
  SubjectMeasures read(
      String subject, List<HeldOut> own, List<HeldOut> controls, IntFunction<String> cellOf) {
    List<Match> matches = calibrated(own, controls);
    List<Match> absent = calibrated(controls, controls);
    Variation variation = Variation.usual(grid).fitted(matches, grid, STEPS, true);
    // Held-out trials lack the template's noise, so the fewer the trials, the less of it they hold.
    double unit = 1 / Math.max(LEAST_GAIN, Math.min(1, variation.gain()));
    Map<Integer, TrialMeasure> trials = new LinkedHashMap<>();
    measures(own, matches, variation, unit, false).forEach(one -> trials.put(one.trial(), one));
    Map<String, Double> jitters = new LinkedHashMap<>();
    own.stream()
        .collect(Collectors.groupingBy(one -> cellOf.apply(one.trial())))
        .forEach(
            (cell, members) -> {
              if (!cell.isEmpty() && members.size() >= Blocks.FEWEST_TRIALS) {
                List<HeldOut> beside =
                    controls.stream()
                        .filter(one -> cellOf.apply(one.trial()).equals(cell))
                        .toList();
                List<Match> matched =
                    calibrated(members, beside.size() < Blocks.FEWEST_TRIALS ? controls : beside);
                Variation fitted =
                    variation
                        .centred(matched, grid)
                        .fitted(matched, grid, STEPS, true)
                        .centred(matched, grid);
                measures(members, matched, fitted, unit, true)
                    .forEach(one -> trials.put(one.trial(), one));
                jitters.put(cell, ms * fitted.jitterOf(matched, grid).value());
              }
            });
    Estimate jitter = variation.jitterOf(matches, grid);
    return new SubjectMeasures(
        subject,
        component,
        List.copyOf(trials.values()),
        component.difference()
            ? measures(
                controls,
                absent,
                new Variation(0, variation.gainDeviation(), variation.jitter(), 0),
                unit,
                false)
            : List.of(),
        measures(controls, absent, variation, unit, false),
        peakMs,
        new Estimate(jitter.value() * ms, jitter.low() * ms, jitter.high() * ms),
        jitters,
        presence(matches, component.difference() ? absent : List.of()));
  }

  /**
   * The reference ERP's noise is in both template and trial. Held-out reference trials tell how
   * much.
   */
  private List<Match> calibrated(List<HeldOut> trials, List<HeldOut> controls) {
    double[] level = new double[grid.shifts()];
    if (component.difference()) {
      controls.forEach(one -> Rows.addScaled(level, 1.0 / controls.size(), one.match().products()));
    }
    return trials.stream()
        .map(
            one -> {
              double[] products = one.match().products().clone();
              Rows.addScaled(products, -1, level);
              return new Match(
                  products, one.match().energies(), Math.max(1e-9, scale * one.power()));
            })
        .toList();
  }

  private List<TrialMeasure> measures(
      List<HeldOut> trials,
      List<Match> matches,
      Variation variation,
      double unit,
      boolean centred) {
    // The folds' templates lie a little apart, which a shift takes up as far as it follows the
    // trial. The mean of a cell follows its trials fully.
    double apart =
        centred
            ? trials.stream().mapToDouble(one -> one.place().middle()).average().orElseThrow()
                - middle
            : 0;
    return IntStream.range(0, trials.size())
        .mapToObj(
            index -> {
              Posterior posterior = variation.posterior(matches.get(index));
              HeldOut one = trials.get(index);
              double followed =
                  Math.max(0, 1 - posterior.shiftVariance() / Math.pow(variation.jitter(), 2));
              double shift =
                  posterior.shift() + apart + followed * (one.place().middle() - middle - apart);
              double height = unit * one.place().height();
              return new TrialMeasure(
                  one.trial(),
                  peakMs + ms * shift,
                  ms * Math.sqrt(posterior.shiftVariance()),
                  peakMs + ms * (variation.centre() + apart),
                  height * posterior.gain(),
                  Math.abs(height) * Math.sqrt(posterior.gainVariance()),
                  one.course());
            })
        .toList();
  }

  /**
   * A t of the template's mean weight at the usual shifts. Nothing in it is fitted to these trials.
   */
  private double presence(List<Match> matches, List<Match> reference) {
    double[] usual =
        IntStream.rangeClosed(-grid.reach(), grid.reach())
            .mapToDouble(shift -> Math.exp(-0.5 * Math.pow(shift / grid.usualJitter(), 2)))
            .toArray();
    double[] weights =
        matches.stream().mapToDouble(match -> Rows.dot(usual, match.products())).toArray();
    double variance = StatUtils.variance(weights) / weights.length;
    if (!reference.isEmpty()) {
      variance +=
          StatUtils.variance(
                  reference.stream()
                      .mapToDouble(match -> Rows.dot(usual, match.products()))
                      .toArray())
              / reference.size();
    }
    return StatUtils.mean(weights) / Math.sqrt(variance);
  }
}
