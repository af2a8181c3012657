package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.explain.FractionalArea;
import org.erplens.explain.Maps;
import org.erplens.stats.Estimate;
import org.erplens.stats.Indices;
import org.erplens.stats.LagSums;
import org.erplens.stats.Rows;
import org.jspecify.annotations.Nullable;

/** Measures one component in one subject, each trial by a template that never saw it. */
final class SubjectFit {
  /** More trials of other classes add little to the background but time. */
  private static final int MOST_FOR_BACKGROUND = 300;

  private static final int STEPS = 15;

  /** Amplitudes are at most doubled to make up for a noisy template, lest noise be blown up. */
  private static final double LEAST_GAIN = 0.5;

  /**
   * Where a fold's template lies, at the site.
   *
   * @param height that of its peak
   * @param peak in samples, as is the middle of its area, which is the steadier
   */
  private record Place(double height, double peak, double middle) {}

  /**
   * A held-out trial against its fold's template.
   *
   * @param power the mean square of its whitened background
   */
  private record HeldOut(int trial, Match match, Place place, double power, double[] course) {}

  private final Epochs epochs;
  private final Blocks blocks;
  private final Component component;
  private final Grid grid;

  /** The residuals of other classes' trials, by trial, and their sums. */
  private final Map<Integer, double[]> residuals = new TreeMap<>();

  private final LagSums background;
  private final List<HeldOut> own = new ArrayList<>();
  private final List<HeldOut> controls = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private double probeSquares;
  private double probeEnergy;

  SubjectFit(Epochs epochs, Blocks blocks, Component component, Grid grid) {
    this.epochs = epochs;
    this.blocks = blocks;
    this.component = component;
    this.grid = grid;

    for (int label = 0; label < blocks.members().length; label++) {
      if (label != component.label()
          && blocks.has(label)
          && (label == 0 || !component.difference())) {
        float[] mean = Planes.mean(planes(blocks.members()[label]));
        for (int trial : Maps.spread(blocks.members()[label], MOST_FOR_BACKGROUND)) {
          residuals.put(trial, grid.binned(Waves.minus(epochs.trial(trial), mean)));
        }
      }
    }
    background = grid.emptySums(residuals.size() + blocks.members()[component.label()].length);
    residuals.values().forEach(residual -> background.add(residual, 1));
  }

  /** The realigned mean of all trials, moved onto the group's ERP, for other subjects to borrow. */
  float[] contribution(float[] groupErp) {
    TemplateFit fit =
        TemplateFit.of(
            less(blocks.members()[component.label()], subtracted(blocks.members())),
            background,
            grid,
            component.window(),
            component.given(),
            new TemplateFit.Guide(groupErp, false));
    return Waves.moved(
        Waves.times(fit.realigned(), blocks.weight()), grid.time().samples(), -fit.offset());
  }

  /**
   * Measures, once. {@code others} is the mean contribution of the other subjects, if there are
   * any.
   */
  SubjectMeasures measure(float @Nullable [] others, Progress progress) {

    for (int fold = 0; fold < blocks.folds(); fold++) {
      progress.checkCancelled();
      test(fold, others);
    }
    double[] level = new double[grid.shifts()];
    // The reference ERP's noise is in both template and trial. Held-out reference trials tell how
    // much.
    (component.difference() ? controls : List.<HeldOut>of())
        .forEach(one -> Rows.addScaled(level, 1.0 / controls.size(), one.match.products()));
    double scale =
        (probeEnergy > 0 ? probeSquares / probeEnergy : 1)
            / (own.stream().mapToDouble(HeldOut::power).average().orElseThrow()
                + Double.MIN_NORMAL);
    List<Match> matches = calibrated(own, level, scale);
    List<Match> absent = calibrated(controls, level, scale);
    Variation variation = Variation.usual(grid).fitted(matches, grid, STEPS, true);
    double ms = 1000 / grid.time().rateHz();
    double peakMs =
        1000 * grid.time().startSeconds()
            + ms * places.stream().mapToDouble(Place::peak).average().orElseThrow();
    Estimate jitter = variation.jitterOf(matches, grid);
    // Held-out trials lack the template's noise, so the fewer the trials, the less of it they hold.
    double unit = 1 / Math.max(LEAST_GAIN, Math.min(1, variation.gain()));
    List<TrialMeasure> reference =
        component.difference()
            ? measures(
                controls,
                absent,
                new Variation(0, variation.gainDeviation(), variation.jitter()),
                peakMs,
                unit)
            : List.of();
    return new SubjectMeasures(
        blocks.subject(),
        component,
        measures(own, matches, variation, peakMs, unit),
        reference,
        measures(controls, absent, variation, peakMs, unit),
        peakMs,
        new Estimate(jitter.value() * ms, jitter.low() * ms, jitter.high() * ms),
        presence(matches, component.difference() ? absent : List.of()));
  }

  /** The template of a fold. */
  TemplateFit fit(int fold, float @Nullable [] others) {
    int[][] training = blocks.training()[fold];
    int[] kept = Indices.union(Arrays.asList(training));
    LagSums sums = background.copy();
    residuals.forEach(
        (trial, residual) -> {
          if (Arrays.binarySearch(kept, trial) < 0) {
            sums.add(residual, -1);
          }
        });
    return TemplateFit.of(
        less(training[component.label()], subtracted(training)),
        sums,
        grid,
        component.windowsByFold().get(fold),
        component.given(),
        others == null ? null : new TemplateFit.Guide(others, true));
  }

  private void test(int fold, float @Nullable [] others) {
    TemplateFit fit = fit(fold, others);
    Template template = fit.template();
    double[] shape = Maps.course(epochs, template.wave, component.site().channels());
    Place place = place(shape, fit.first(), fit.last());
    places.add(place);
    float[] subtracted = subtracted(blocks.training()[fold]);
    float[] erp = Planes.mean(less(blocks.training()[fold][component.label()], subtracted));
    double[] whiteErp = template.whiten(erp);
    List<double[]> probes = probes(template, (int) Math.round(place.peak));
    BiFunction<Integer, float[], HeldOut> control =
        (trial, wave) ->
            heldOut(
                trial,
                wave,
                template,
                place,
                new double[whiteErp.length],
                component.difference() ? probes : List.of());
    for (int trial : blocks.tests()[fold][component.label()]) {
      float[] wave = Waves.minus(epochs.trial(trial), subtracted);
      own.add(
          heldOut(
              trial, wave, template, place, whiteErp, component.difference() ? List.of() : probes));
      if (!component.difference()) {
        controls.add(control.apply(trial, Waves.reversed(Waves.minus(wave, erp), shape.length)));
      }
    }
    for (int trial : component.difference() ? blocks.tests()[fold][0] : new int[0]) {
      controls.add(control.apply(trial, Waves.minus(epochs.trial(trial), subtracted)));
    }
  }

  private Place place(double[] shape, int first, int last) {
    int top =
        first
            + Rows.largest(
                IntStream.rangeClosed(first, last)
                    .mapToDouble(sample -> component.sign() * shape[sample])
                    .toArray());
    double bend =
        top == 0 || top == shape.length - 1 ? 0 : shape[top - 1] - 2 * shape[top] + shape[top + 1];
    double peak =
        top
            + (component.sign() * bend < 0
                ? Math.max(-0.5, Math.min(0.5, (shape[top - 1] - shape[top + 1]) / (2 * bend)))
                : 0);
    double middle =
        FractionalArea.latency(
            shape, new TimeAxis(0, 1, shape.length), 0, shape.length - 1, component.sign(), 0.5);
    return new Place(shape[top], peak, Double.isNaN(middle) ? peak : middle);
  }

  /**
   * The template at times when a trial holds only background. What it finds there says how far the
   * background's model can be trusted.
   */
  private List<double[]> probes(Template template, int top) {
    int step = Math.max(1, grid.width() / 2);
    int away = component.difference() ? 0 : grid.width() + grid.reach() / 2;
    return IntStream.iterate(
            step / 2, sample -> sample < grid.time().samples(), sample -> sample + step)
        .filter(sample -> Math.abs(sample - top) >= away)
        .mapToObj(sample -> template.whitened(sample - top))
        .toList();
  }

  private HeldOut heldOut(
      int trial,
      float[] wave,
      Template template,
      Place place,
      double[] expected,
      List<double[]> probes) {
    double[] white = template.whiten(wave);
    Match match = template.match(white);
    Rows.addScaled(white, -1, expected);
    for (double[] probe : probes) {
      probeSquares += Math.pow(Rows.dot(probe, white), 2);
      probeEnergy += Rows.dot(probe, probe);
    }
    return new HeldOut(
        trial,
        match,
        place,
        Rows.dot(white, white) / white.length,
        Maps.course(epochs, wave, component.site().channels()));
  }

  private static List<Match> calibrated(List<HeldOut> trials, double[] level, double scale) {
    return trials.stream()
        .map(
            one -> {
              double[] products = one.match.products().clone();
              Rows.addScaled(products, -1, level);
              return new Match(products, one.match.energies(), Math.max(1e-9, scale * one.power));
            })
        .toList();
  }

  private List<TrialMeasure> measures(
      List<HeldOut> trials, List<Match> matches, Variation variation, double peakMs, double unit) {
    double ms = 1000 / grid.time().rateHz();
    double middle = places.stream().mapToDouble(Place::middle).average().orElseThrow();
    return IntStream.range(0, trials.size())
        .mapToObj(
            index -> {
              Posterior posterior = variation.posterior(matches.get(index));
              HeldOut one = trials.get(index);
              // The folds' templates lie a little apart, which a shift takes up as far as it
              // follows the trial.
              double followed =
                  Math.max(0, 1 - posterior.shiftVariance() / Math.pow(variation.jitter(), 2));
              double shift = posterior.shift() + followed * (one.place.middle - middle);
              double height = unit * one.place.height;
              return new TrialMeasure(
                  one.trial,
                  peakMs + ms * shift,
                  ms * Math.sqrt(posterior.shiftVariance()),
                  height * posterior.gain(),
                  Math.abs(height) * Math.sqrt(posterior.gainVariance()),
                  one.course);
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

  private float[] subtracted(int[][] byClass) {
    return component.difference()
        ? Planes.mean(planes(byClass[0]))
        : new float[epochs.trial(0).length];
  }

  private List<float[]> less(int[] trials, float[] wave) {
    return planes(trials).stream().map(plane -> Waves.minus(plane, wave)).toList();
  }

  private List<float[]> planes(int[] trials) {
    return Arrays.stream(trials).mapToObj(epochs::trial).toList();
  }
}
