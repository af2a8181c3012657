package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.FrequencyBand;
import org.erplens.data.Planes;
import org.erplens.data.Scaleograms;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.stats.score.Predicted;

/**
 * The trials that a decoder got right or wrong in one way, for one class against all others. A
 * trial counts as the class of highest probability.
 *
 * @param towards in words, the class that positive attributions speak for
 * @param input the mean of the group's trials, laid out as one of them; zeros if it has none
 * @param attribution their mean attribution
 */
public record OutcomeGroup(
    String positive,
    String name,
    int[] members,
    String towards,
    float[] input,
    float[] attribution) {
  /**
   * The overlay shows this share of a group's cells: those whose attribution is largest in size.
   */
  public static final double STRONGEST_SHARE = 0.1;

  private static final List<String> NAMES =
      List.of("True positives", "False positives", "False negatives", "True negatives");
  private static final double WINDOW_SECONDS = 0.2;

  /** True and false positives, then false and true negatives. Trials of no class are in none. */
  public static List<OutcomeGroup> of(Explanation explanation, String positive) {
    int wanted = explanation.classes().indexOf(positive);
    int[] labels = explanation.trials().table().classIndices();
    Trials values = explanation.attribution().values();
    List<String> explained = values.table().column(Attribution.EXPLAINED);
    // One class's log-odds are the other's negated, so all four groups can show the same output.
    boolean mirrored =
        explanation.classes().size() == 2 && explanation.settings().output() == Output.LOG_ODDS;
    List<OutcomeGroup> groups = new ArrayList<>();
    for (int kind = 0; kind < NAMES.size(); kind++) {
      boolean is = kind % 2 == 0;
      boolean seems = kind < 2;
      int[] members =
          IntStream.range(0, labels.length)
              .filter(
                  trial ->
                      labels[trial] >= 0
                          && (labels[trial] == wanted) == is
                          && (Predicted.decision(explanation.probabilities()[trial]) == wanted)
                              == seems)
              .toArray();
      float[] mean = new float[values.rows() * values.time().samples()];
      for (int trial : members) {
        Maps.add(
            mean,
            values.trial(trial),
            (mirrored && !explained.get(trial).equals(positive) ? -1.0 : 1.0) / members.length);
      }
      List<String> outputs = Arrays.stream(members).mapToObj(explained::get).distinct().toList();
      String towards =
          mirrored || outputs.isEmpty()
              ? positive
              : outputs.size() == 1 ? outputs.get(0) : "each trial's class";
      groups.add(
          new OutcomeGroup(
              positive,
              NAMES.get(kind),
              members,
              towards,
              Planes.mean(explanation.shown(), members),
              mean));
    }
    return groups;
  }

  /** The groups that have trials, as trials themselves: their mean input or mean attribution. */
  public static Trials asTrials(
      List<OutcomeGroup> groups, Trials axes, Function<OutcomeGroup, float[]> map) {
    List<OutcomeGroup> filled = groups.stream().filter(group -> group.members.length > 0).toList();
    TrialTable table =
        TrialTable.ofLabels(
                filled.stream()
                    .map(group -> group.name + " (" + group.members.length + ")")
                    .toList(),
                List.of())
            .withColumn(Attribution.EXPLAINED, filled.stream().map(OutcomeGroup::towards).toList());
    return axes.withTrials(filled.stream().map(map).toList(), table);
  }

  /** Each group's attribution summed by time window, and by band for scaleograms. */
  public static Table table(List<OutcomeGroup> groups, Trials axes) {
    TimeAxis time = axes.time();
    int samples = time.samples();
    int[] windows =
        IntStream.range(0, samples)
            .map(
                sample ->
                    (int)
                        Math.floor((time.seconds(sample) + 0.499 / time.rateHz()) / WINDOW_SECONDS))
            .toArray();
    int count = windows[samples - 1] - windows[0] + 1;
    List<String> headings =
        new ArrayList<>(List.of("class", "outcome", "trials", "speaks for", "band"));
    for (int window = windows[0]; window <= windows[samples - 1]; window++) {
      headings.add(
          "from "
              + Math.round(1000 * Math.max(time.startSeconds(), window * WINDOW_SECONDS))
              + " to "
              + Math.round(1000 * Math.min(time.seconds(samples), (window + 1) * WINDOW_SECONDS))
              + " ms");
    }
    List<List<Object>> rows = new ArrayList<>();
    for (OutcomeGroup group : groups) {
      Map<String, double[]> bands = new LinkedHashMap<>();
      for (int row = 0; row < axes.rows(); row++) {
        double[] sums = bands.computeIfAbsent(band(axes, row), band -> new double[count]);
        for (int sample = 0; sample < samples; sample++) {
          sums[windows[sample] - windows[0]] +=
              group.members.length == 0 ? Double.NaN : group.attribution[row * samples + sample];
        }
      }
      bands.forEach(
          (band, sums) ->
              rows.add(
                  Stream.<Object>concat(
                          Stream.of(
                              group.positive,
                              group.name,
                              group.members.length,
                              group.towards,
                              band),
                          Arrays.stream(sums).boxed())
                      .toList()));
    }
    return new Table("Attribution by outcome", headings, rows);
  }

  private static String band(Trials axes, int row) {
    return axes instanceof Scaleograms scaleograms
        ? FrequencyBand.of(
                scaleograms.frequenciesHz().get(row % scaleograms.frequenciesHz().size()))
            .label()
        : "all";
  }
}
