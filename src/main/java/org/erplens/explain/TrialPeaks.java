package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.stats.score.Predicted;

/**
 * The peak of each trial's attribution and, to compare, that of its EEG. Both are taken from the
 * smoothed mean over a class's region, within 150 ms of that class's group peak. Trials of the
 * reference class are measured as those of the first other class.
 */
public final class TrialPeaks {
  public static final String LATENCY = "attribution_latency_ms";
  public static final String EEG_LATENCY = "eeg_latency_ms";

  private static final double REACH_SECONDS = 0.15;

  private static final List<String> HEADINGS =
      List.of(LATENCY, "attribution_peak", "attribution_sum", EEG_LATENCY, "eeg_peak");

  private TrialPeaks() {}

  /** The columns that the table of these trials is sure to have. */
  public static List<String> columns(TrialTable table) {
    return Stream.of(
            Stream.of("trial"),
            table.columns().keySet().stream()
                .filter(name -> table.column(name).stream().anyMatch(cell -> !cell.isEmpty())),
            table.classes().stream().map(name -> "p_" + name),
            Stream.of("predicted"),
            HEADINGS.stream())
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /**
   * One row for each explained trial: its place in the input, its own columns, its probabilities
   * and its peaks.
   */
  public static Table table(
      Explanation explanation, List<ClassMaps> classes, List<Site> sites, int[] places) {
    Trials values = explanation.attribution().values();
    Map<String, List<Object>> columns = new LinkedHashMap<>();
    columns.put("trial", Arrays.stream(places).<Object>mapToObj(number -> number).toList());
    Object[] folds = new Object[values.count()];
    explanation
        .parts()
        .forEach(
            part -> Arrays.stream(part.members()).forEach(trial -> folds[trial] = part.fold()));
    if (explanation.parts().get(0).fold() > 0) {
      columns.put("fold", List.of(folds));
    }
    columns.put(
        "predicted",
        Arrays.stream(explanation.probabilities())
            .<Object>map(row -> explanation.classes().get(Predicted.decision(row)))
            .toList());
    List<String> names = classes.stream().map(ClassMaps::name).toList();
    HEADINGS.forEach(heading -> columns.put(heading, new ArrayList<>()));
    List<String> explained = values.table().column(Attribution.EXPLAINED);
    for (int trial = 0; trial < values.count() && !classes.isEmpty(); trial++) {
      int index = Math.max(0, names.indexOf(explained.get(trial)));
      double[] attribution = peak(values, trial, classes.get(index), sites.get(index));
      double[] eeg = peak(explanation.trials(), trial, classes.get(index), sites.get(index));
      double[] cells = {
        attribution[0], attribution[1], Maps.sum(values.trial(trial)), eeg[0], eeg[1]
      };
      IntStream.range(0, cells.length)
          .forEach(at -> Objects.requireNonNull(columns.get(HEADINGS.get(at))).add(cells[at]));
    }
    columns.values().removeIf(List::isEmpty);
    return joined(values.table(), columns);
  }

  /** The trials' own columns go after the number. One whose name is taken keeps its cells. */
  private static Table joined(TrialTable own, Map<String, List<Object>> found) {
    Map<String, List<?>> all =
        new LinkedHashMap<>(Map.of("trial", Objects.requireNonNull(found.get("trial"))));
    own.columns()
        .forEach(
            (name, cells) -> {
              if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                all.put(found.containsKey(name) ? "input_" + name : name, cells);
              }
            });
    all.putAll(found);
    return new Table(
        "Trials",
        List.copyOf(all.keySet()),
        IntStream.range(0, own.size())
            .mapToObj(
                trial -> all.values().stream().<Object>map(cells -> cells.get(trial)).toList())
            .toList());
  }

  /** The latency in milliseconds and the height. */
  private static double[] peak(Trials trials, int trial, ClassMaps maps, Site site) {
    TimeAxis time = trials.time();
    double[] course =
        Peak.smoothed(Maps.course(trials, trials.trial(trial), site.channels()), time);
    int reach = (int) Math.round(REACH_SECONDS * time.rateHz());
    int centre = maps.mainPeak().sample();
    int best = centre;
    for (int sample = Math.max(0, centre - reach);
        sample <= Math.min(course.length - 1, centre + reach);
        sample++) {
      best = course[sample] > course[best] ? sample : best;
    }
    return new double[] {Math.round(1e6 * time.seconds(best)) / 1e3, course[best]};
  }
}
