package org.erplens.study.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.decoder.TrainedModel;
import org.erplens.runtime.Workers;
import org.erplens.stats.Indices;
import org.erplens.stats.Rows;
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
          int best = Rows.largest(shares);
          return Stream.<Object>concat(Arrays.stream(shares).boxed(), Stream.of(classes.get(best)))
              .toList();
        });
  }

  /** How many trials were decoded, and for each subject the AUC of those that can tell. */
  public String summary() {
    StringJoiner lines =
        new StringJoiner("\n").add("Decoded " + Text.count(trials.count(), "trial") + ".");
    scored()
        .forEach(
            (subject, own) ->
                lines.add(
                    subject
                        + ": AUC "
                        + Text.fixed(auc(own), 3)
                        + " on "
                        + Text.count(own.length, "unseen trial")
                        + "."));
    return lines.toString();
  }

  /** The unseen, labelled trials of each subject that has all the classes among them. */
  private Map<String, int[]> scored() {
    int[] labels = trials.table().classIndices();
    Map<String, int[]> subjects = Indices.groups(labelled(), Subjects.names(trials.table())::get);
    subjects
        .values()
        .removeIf(own -> Indices.byClass(own, labels).size() < trials.table().classes().size());
    return subjects;
  }

  /** The unseen trials that have a class. */
  int[] labelled() {
    int[] labels = trials.table().classIndices();
    return Arrays.stream(fresh(trials, seenInTraining))
        .filter(trial -> labels[trial] >= 0)
        .toArray();
  }

  private double auc(int[] members) {
    int[] labels = trials.table().classIndices();
    return Metrics.auc(
        Arrays.stream(members).map(trial -> labels[trial]).toArray(),
        Arrays.stream(members).mapToObj(trial -> probabilities[trial]).toArray(double[][]::new));
  }

  /**
   * The trials that neither trained the model nor, as far as onsets tell, share samples with one
   * that did.
   */
  static int[] fresh(Trials trials, int[] seenInTraining) {
    TimeLines time = new TimeLines(trials);
    int[] all = IntStream.range(0, trials.count()).toArray();
    return Indices.without(
        time.onsetsKnown() ? time.clearOf(all, seenInTraining) : all, seenInTraining);
  }
}
