package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.explain.FractionalArea;
import org.erplens.explain.Maps;
import org.erplens.stats.Indices;
import org.erplens.stats.LagSums;
import org.erplens.stats.Rows;
import org.jspecify.annotations.Nullable;

/** Measures one component in one subject, each trial by a template that never saw it. */
final class SubjectFit {
  /** More trials of other classes add little to the background but time. */
  private static final int MOST_FOR_BACKGROUND = 300;

  private final Epochs epochs;
  private final Blocks blocks;
  private final Component component;
  private final Grid grid;

  /** The residuals of other classes' trials, by trial, and their sums. */
  private final Map<Integer, double[]> residuals = new TreeMap<>();

  private final LagSums background;
  private final List<HeldOut> own = new ArrayList<>();
  private final List<HeldOut> controls = new ArrayList<>();
  private final List<HeldOut.Place> places = new ArrayList<>();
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
        Maps.times(fit.realigned(), blocks.weight()), grid.time().samples(), -fit.offset());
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

    double scale =
        (probeEnergy > 0 ? probeSquares / probeEnergy : 1)
            / (own.stream().mapToDouble(HeldOut::power).average().orElseThrow()
                + Double.MIN_NORMAL);
    List<String> cells = epochs.table().columns().get(MeasureContrast.CELL);
    return new Readout(grid, component, places, scale)
        .read(blocks.subject(), own, controls, trial -> cells == null ? "" : cells.get(trial));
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
    HeldOut.Place place =
        place(
            shape,
            Maps.course(epochs, template.wave, component.clearest().channels()),
            fit.first(),
            fit.last());
    places.add(place);
    float[] subtracted = subtracted(blocks.training()[fold]);
    float[] erp = Planes.mean(less(blocks.training()[fold][component.label()], subtracted));
    double[] whiteErp = template.whiten(erp);
    List<double[]> probes = probes(template, (int) Math.round(place.peak()));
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

  private HeldOut.Place place(double[] atSite, double[] shape, int first, int last) {
    int top =
        first
            + Rows.largest(
                IntStream.rangeClosed(first, last)
                    .mapToDouble(sample -> component.clearestSign() * shape[sample])
                    .toArray());
    double bend =
        top == 0 || top == shape.length - 1 ? 0 : shape[top - 1] - 2 * shape[top] + shape[top + 1];
    double peak =
        top
            + (component.clearestSign() * bend < 0
                ? Math.max(-0.5, Math.min(0.5, (shape[top - 1] - shape[top + 1]) / (2 * bend)))
                : 0);
    double middle =
        FractionalArea.latency(
            shape,
            new TimeAxis(0, 1, shape.length),
            0,
            shape.length - 1,
            component.clearestSign(),
            0.5);
    return new HeldOut.Place(atSite[top], peak, Double.isNaN(middle) ? peak : middle);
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
      HeldOut.Place place,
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
