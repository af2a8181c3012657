package org.erplens.study.timing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.erplens.data.Epochs;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.explain.Peak;
import org.erplens.explain.cells.CellMaps;
import org.erplens.explain.cells.Measure;
import org.erplens.explain.cells.WaveWindow;
import org.erplens.explain.measure.Component;
import org.erplens.explain.measure.SingleTrials;
import org.erplens.explain.measure.SubjectMeasures;
import org.erplens.explain.measure.TrialMeasure;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.Factor;
import org.erplens.study.design.DesignResults;

/** Single-trial measures in the cells of a design. */
public final class MeasureCells {
  private MeasureCells() {}

  /** The epochs with each trial's cell, if there are factors whose effects must not be shrunk. */
  static Epochs marked(Epochs epochs, Design design) {
    if (!design.isStated() && !design.classIsBetween()) {
      return epochs;
    }
    List<String> cells = new ArrayList<>(Collections.nCopies(epochs.count(), ""));
    List<int[]> members = design.members(epochs.table());
    for (int row = 0; row < members.size(); row++) {
      String name = name(design, row);
      Arrays.stream(members.get(row)).forEach(trial -> cells.set(trial, name));
    }
    return epochs.withTable(epochs.table().withColumn(MeasureContrast.CELL, cells));
  }

  /** The user's window, or one that holds the whole of these components' wave in every group. */
  static WaveWindow window(CellMaps erps, List<Component> components) {
    Component one = components.get(0);
    List<Peak> alike =
        components.stream()
            .filter(other -> other.sign() == one.sign())
            .map(Component::window)
            .toList();
    int first = alike.stream().mapToInt(Peak::first).min().orElseThrow();
    int last = alike.stream().mapToInt(Peak::last).max().orElseThrow();
    return one.given()
        ? new WaveWindow(one.site(), first, last, one.sign(), 0.5)
        : WaveWindow.holding(
            one.difference() ? erps.differences() : erps, one.site(), first, last, one.sign());
  }

  /**
   * Adds each cell's latency, amplitude and jitter.
   *
   * @param alone whether the job has no other measures, so that these lead and those of the ERPs
   *     are added
   */
  public static void addTo(DesignResults results, SingleTrials measured, boolean alone) {
    Design design = results.design();
    CellMaps erps = CellMaps.of(design, measured.epochs());
    List<int[]> members = design.members(measured.epochs().table());
    measured.components().stream()
        .collect(
            Collectors.groupingBy(
                one -> one.site().name(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (region, components) -> {
              WaveWindow window = window(erps, components);
              Measure.Place place =
                  new Measure.Place(
                      region,
                      window.span(measured.epochs().time()),
                      !components.get(0).given() || measured.settings().region() == null,
                      alone);
              if (alone) {
                results.waves(erps, window, place);
              }
              double[][] values = new double[3][members.size()];
              Arrays.stream(values).forEach(own -> Arrays.fill(own, Double.NaN));
              components.stream()
                  .flatMap(component -> measured.of(component).stream())
                  .forEach(
                      subject ->
                          design
                              .rowsIn(Map.of(Factor.CLASS, measured.name(subject.component())))
                              .filter(
                                  row ->
                                      design
                                          .rows()
                                          .get(row)
                                          .person()
                                          .name()
                                          .equals(subject.subject()))
                              .forEach(
                                  row -> fill(values, row, design, subject, members.get(row))));
              results
                  .measure(new Measure(Measure.Kind.SINGLE_TRIAL_LATENCY, place, "ms", values[0]))
                  .measure(
                      new Measure(
                          Measure.Kind.SINGLE_TRIAL_AMPLITUDE,
                          place,
                          measured.epochs().unit(),
                          values[1]))
                  .measure(new Measure(Measure.Kind.JITTER, place, "ms", values[2]));
            });
  }

  /** Without a clear component, latency and jitter would describe noise. */
  private static void fill(
      double[][] values, int row, Design design, SubjectMeasures subject, int[] members) {
    List<TrialMeasure> trials =
        subject.trials().stream()
            .filter(one -> Arrays.binarySearch(members, one.trial()) >= 0)
            .toList();
    values[1][row] =
        trials.stream().mapToDouble(TrialMeasure::amplitude).average().orElse(Double.NaN);
    Double jitter =
        design.isStated() || design.classIsBetween()
            ? subject.cellJitterMs().get(name(design, row))
            : (Double) subject.jitterMs().value();
    if (subject.found() && jitter != null) {
      values[0][row] =
          trials.stream().mapToDouble(TrialMeasure::latencyMs).average().orElse(Double.NaN);
      values[2][row] = jitter;
    }
  }

  private static String name(Design design, int row) {
    Map<String, String> cell = new LinkedHashMap<>(design.rows().get(row).cell());
    cell.remove(Factor.CLASS);
    return cell.isEmpty() ? "all" : Factor.condition(cell);
  }
}
