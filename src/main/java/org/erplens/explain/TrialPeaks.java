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
 *
 * <p>Each decoder has weights of its own size, which would outweigh what differs between trials.
 * The height of an attribution's peak is therefore rescaled to the decoders' mean gain.
 */
public final class TrialPeaks {
  public static final String LATENCY = "attribution_latency_ms";
  public static final String EEG_LATENCY = "eeg_latency_ms";

  private static final double REACH_SECONDS = 0.15;

  private static final List<String> HEADINGS =
      List.of(LATENCY, "attribution_peak", "attribution_sum", EEG_LATENCY, "eeg_peak");

  /**
   * How the trials of one class are measured.
   *
   * @param attributionSign -1 where the class's peak is a trough, as is {@code eegSign}
   * @param factors for each trial, what brings its decoder to the mean gain
   */
  private record Measure(int attributionSign, int eegSign, double[] factors) {
    static Measure of(Explanation explanation, ClassMaps maps, Site site) {
      Trials values = explanation.attribution().values();
      Trials input = explanation.trials();
      double[] gains =
          explanation.parts().stream()
              .mapToDouble(
                  part ->
                      size(values, part, maps, site)
                          / (maps.gradients() ? 1 : size(input, part, maps, site)))
              .toArray();
      double usual = Arrays.stream(gains).filter(Double::isFinite).average().orElse(1);
      double[] factors = new double[values.count()];
      for (int part = 0; part < gains.length; part++) {
        for (int trial : explanation.parts().get(part).members()) {
          factors[trial] =
              gains[part] > 0 && Double.isFinite(gains[part]) ? usual / gains[part] : 1;
        }
      }
      return new Measure(sign(values, maps, site), sign(input, maps, site), factors);
    }

    /** The mean absolute value of a decoder's trials in the region and the peak's window. */
    private static double size(Trials trials, Part part, ClassMaps maps, Site site) {
      Peak peak = maps.mainPeak();
      return Arrays.stream(part.members())
          .mapToObj(trial -> course(trials, trials.trial(trial), site))
          .flatMapToDouble(course -> Arrays.stream(course, peak.first(), peak.last() + 1))
          .map(Math::abs)
          .average()
          .orElseThrow();
    }

    private static int sign(Trials trials, ClassMaps maps, Site site) {
      return course(trials, maps.attribution().in(trials).mean(), site)[maps.mainPeak().sample()]
              < 0
          ? -1
          : 1;
    }
  }

  private TrialPeaks() {}

  private static double[] course(Trials axes, float[] map, Site site) {
    return Peak.smoothed(Maps.course(axes, map, site.channels()), axes.time());
  }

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
    List<Measure> measures =
        IntStream.range(0, classes.size())
            .mapToObj(index -> Measure.of(explanation, classes.get(index), sites.get(index)))
            .toList();
    List<Latency> latencies =
        classes.stream().map(maps -> Latency.of(maps, maps.mainPeak())).toList();
    for (int trial = 0; trial < values.count() && !classes.isEmpty(); trial++) {
      int index = Math.max(0, names.indexOf(explained.get(trial)));
      Measure measure = measures.get(index);
      double[] attribution =
          peak(
              values,
              trial,
              classes.get(index),
              sites.get(index),
              names.contains(explained.get(trial)) ? measure.attributionSign : 1);
      double[] eeg =
          peak(explanation.trials(), trial, classes.get(index), sites.get(index), measure.eegSign);
      boolean timed = latencies.get(index).resolved();
      double[] cells = {
        timed ? attribution[0] : Double.NaN,
        attribution[1] * measure.factors[trial],
        Maps.sum(values.trial(trial)),
        timed ? eeg[0] : Double.NaN,
        eeg[1]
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
  private static double[] peak(Trials trials, int trial, ClassMaps maps, Site site, int sign) {
    TimeAxis time = trials.time();
    double[] course = course(trials, trials.trial(trial), site);
    int reach = (int) Math.round(REACH_SECONDS * time.rateHz());
    int centre = maps.mainPeak().sample();
    int best = centre;
    for (int sample = Math.max(0, centre - reach);
        sample <= Math.min(course.length - 1, centre + reach);
        sample++) {
      best = sign * course[sample] > sign * course[best] ? sample : best;
    }
    return new double[] {Math.round(1e6 * time.seconds(best)) / 1e3, course[best]};
  }
}
