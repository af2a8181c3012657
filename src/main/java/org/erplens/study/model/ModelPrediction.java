package org.erplens.study.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.decoder.TrainedModel;
import org.erplens.runtime.Workers;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.stats.score.Metrics;
import org.erplens.util.Text;

/** A model's probabilities for some trials, and how well they fit the trials' classes. */
public record ModelPrediction(Trials trials, double[][] probabilities, int[] seenInTraining) {

  private static final int CHUNK = 1024;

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
              + ". Its outputs for them are too good, so they, and trials that overlap them, count in no score.");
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
    List<String> classes = trials.table().classes();
    return TrialRows.table(
        "Predictions",
        trials.table(),
        Stream.concat(classes.stream().map(name -> "p_" + name), Stream.of("predicted")).toList(),
        trial -> {
          double[] shares = probabilities[trial];
          int best =
              IntStream.range(0, shares.length)
                  .boxed()
                  .max(Comparator.comparingDouble(label -> shares[label]))
                  .orElseThrow();
          return Stream.<Object>concat(Arrays.stream(shares).boxed(), Stream.of(classes.get(best)))
              .toList();
        });
  }

  /** How many trials were decoded, and for each subject the AUC of those that can tell. */
  public String summary() {
    int[] labels = trials.table().classIndices();
    boolean[] fresh = fresh();
    StringJoiner lines =
        new StringJoiner("\n").add("Decoded " + Text.count(trials.count(), "trial") + ".");
    Subjects.groups(trials.table())
        .forEach(
            (subject, members) -> {
              int[] fair =
                  Arrays.stream(members)
                      .filter(trial -> labels[trial] >= 0 && fresh[trial])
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

  /**
   * The trials that neither trained the model nor, as far as onsets tell, share samples with one
   * that did.
   */
  private boolean[] fresh() {
    TimeLines time = new TimeLines(trials);
    int[] all = IntStream.range(0, trials.count()).toArray();
    boolean[] fresh = new boolean[all.length];
    Arrays.stream(time.onsetsKnown() ? time.clearOf(all, seenInTraining) : all)
        .forEach(trial -> fresh[trial] = true);
    Arrays.stream(seenInTraining).forEach(trial -> fresh[trial] = false);
    return fresh;
  }
}
