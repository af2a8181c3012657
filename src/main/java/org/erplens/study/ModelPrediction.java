package org.erplens.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.Text;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.Workers;
import org.erplens.decoder.TrainedModel;
import org.erplens.stats.Metrics;

/** A model's probabilities for some trials, and how well they fit the trials' classes. */
public record ModelPrediction(Trials trials, double[][] probabilities, int[] seenInTraining) {
  private static final String INDEX = "index";
  private static final int CHUNK = 4096;

  /** Applies the model to trials on its axes, and warns of those that it was trained on. */
  public static ModelPrediction of(
      TrainedModel model, Trials trials, int threads, Progress progress) {
    int[] seen = model.trainedOn().recognize(trials);
    if (seen.length > 0) {
      progress.warn(
          "The model was trained on "
              + seen.length
              + " of these "
              + Text.count(trials.count(), "trial")
              + ". Its outputs for them are too good, and they are left out of the AUC.");
    }
    int chunks = (trials.count() + CHUNK - 1) / CHUNK;
    AtomicInteger done = new AtomicInteger();
    double[][] probabilities =
        Workers.map(
                threads,
                chunks,
                chunk -> {
                  Trials part =
                      trials.select(
                          IntStream.range(
                                  chunk * CHUNK, Math.min(trials.count(), (chunk + 1) * CHUNK))
                              .toArray());
                  double[][] rows = model.decoder().probabilities(part, progress);
                  progress.advance("Decoding", done.incrementAndGet(), chunks);
                  return rows;
                })
            .stream()
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    return new ModelPrediction(trials, probabilities, seen);
  }

  /** One row per trial: who and which it is, its probabilities, and its further columns. */
  public Table table() {
    TrialTable table = trials.table();
    List<String> headings = new ArrayList<>(List.of(TrialTable.SUBJECT, "trial", TrialTable.LABEL));
    table.classes().forEach(name -> headings.add("p_" + name));
    headings.add("predicted");
    List<String> further =
        table.columns().keySet().stream()
            .filter(
                name ->
                    !headings.contains(name)
                        && !name.equals(INDEX)
                        && !table.column(name).stream().allMatch(String::isEmpty))
            .toList();
    headings.addAll(further);
    List<List<Object>> rows = new ArrayList<>();
    for (int trial = 0; trial < table.size(); trial++) {
      double[] shares = probabilities[trial];
      List<Object> row =
          new ArrayList<>(List.of(table.subjects().get(trial), trial, table.labels().get(trial)));
      Arrays.stream(shares).forEach(row::add);
      row.add(
          table
              .classes()
              .get(
                  IntStream.range(0, shares.length)
                      .boxed()
                      .max(Comparator.comparingDouble(k -> shares[k]))
                      .orElseThrow()));
      for (String name : further) {
        row.add(table.column(name).get(trial));
      }
      rows.add(row);
    }
    return new Table("Predictions", headings, rows);
  }

  /** How many trials were decoded, and for each subject the AUC of those that can tell. */
  public String summary() {
    int[] labels = trials.table().classIndices();
    StringJoiner lines =
        new StringJoiner("\n").add("Decoded " + Text.count(trials.count(), "trial") + ".");
    trials
        .table()
        .groups(TrialTable.SUBJECT)
        .forEach(
            (subject, members) -> {
              int[] fair =
                  Arrays.stream(members)
                      .filter(
                          trial ->
                              labels[trial] >= 0 && Arrays.binarySearch(seenInTraining, trial) < 0)
                      .toArray();
              int[] truth = Arrays.stream(fair).map(trial -> labels[trial]).toArray();
              if (Arrays.stream(truth).distinct().count() == trials.table().classes().size()) {
                double auc =
                    Metrics.auc(
                        truth,
                        Arrays.stream(fair)
                            .mapToObj(trial -> probabilities[trial])
                            .toArray(double[][]::new));
                lines.add(
                    subject
                        + ": AUC "
                        + Text.fixed(auc, 3)
                        + " on "
                        + Text.count(fair.length, "unseen trial")
                        + ".");
              }
            });
    return lines.toString();
  }
}
