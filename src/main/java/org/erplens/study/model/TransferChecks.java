package org.erplens.study.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.RecordedReference;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.align.ShiftCurve;
import org.erplens.evaluate.align.ShiftScores;
import org.erplens.util.Text;

/** Warns of the usual signs that a model does not fit new data. It changes no output. */
public final class TransferChecks {
  /** One tail, at 5%. */
  private static final double ABOVE_CHANCE = 1.645;

  private static final double WORTHWHILE_GAIN = 0.05;

  private TransferChecks() {}

  /**
   * Warns if labelled trials score at chance, or if, unaligned, they would do much better after a
   * shift.
   */
  public static void ofScores(
      AlignedStudy input, ModelPrediction prediction, int threads, Progress progress) {
    int[] labelled = prediction.labelled();
    double auc =
        auc(
            prediction.trials().table(),
            labelled,
            Arrays.stream(prediction.probabilities()).mapToDouble(row -> -row[0]).toArray(),
            progress);
    if (input.alignment().isNone() && auc < 1 - 2 * WORTHWHILE_GAIN) {
      ShiftCurve curve =
          ShiftScores.estimate(
              input.model().decoder(), prediction.trials(), labelled, threads, progress);
      double shift = curve.shiftSeconds();
      double gain = curve.aucAt(shift) - Math.max(auc, curve.aucAt(0));
      if (shift != 0
          && !curve.upsideDown()
          && gain > Math.max(WORTHWHILE_GAIN, 2 * curve.standardError())) {
        progress.warn(
            "The response comes at another time than in the model's training: with the events about "
                + ShiftCurve.inWords(Math.rint(100 * shift) / 100)
                + ", the AUC would be near "
                + Text.fixed(curve.aucAt(shift), 2)
                + " in place of "
                + Text.fixed(auc, 2)
                + ". Add --align auto.");
      }
    }
  }

  /**
   * Warns if the trials, as the model takes them, are known to have another reference than its own
   * had.
   */
  public static void ofReference(TrainedModel model, Trials trials, Progress progress) {
    Optional<String> trained = stated(model.history());
    Optional<String> given = stated(trials.history());
    Optional<Boolean> averaged = RecordedReference.wasAverage(model.history());
    boolean average = RecordedReference.isAverage(trials);
    String difference = "";
    if (trained.isPresent() && given.isPresent() && !key(trained.get()).equals(key(given.get()))) {
      difference =
          "the model's trials had '" + trained.get() + "', and these have '" + given.get() + "'";
    } else if (averaged.isPresent() && averaged.get() != average && trials instanceof Epochs) {
      difference =
          (average ? "these trials are" : "the model's trials were")
              + " referred to the average of its channels, and "
              + (average ? "its own were not" : "these are not");
    }
    if (!difference.isEmpty()) {
      progress.warn(
          "The references differ: "
              + difference
              + ". That changes the wave at every channel. Train the model with --reference common, which it then applies to new recordings too.");
    }
  }

  /** Says whose weights are used, since a name alone tells a decoder that it knows a subject. */
  static void ofSubjects(TrainedModel model, List<String> all, Progress progress) {
    Set<String> known = model.decoder().knownSubjects();
    if (known.isEmpty()) {
      return;
    }
    Map<Boolean, List<String>> subjects =
        all.stream().distinct().collect(Collectors.partitioningBy(known::contains));
    subjects.forEach(
        (own, names) -> {
          if (!names.isEmpty()) {
            progress.note(
                own
                    ? "The model has corrections for subjects of these names, and uses them: "
                        + String.join(", ", names)
                        + ". If they are other people, give them other names."
                    : "The model has no corrections for these subjects, so expect less of it: "
                        + String.join(", ", names)
                        + ".");
          }
        });
  }

  /** The last new reference, or else the one that a sidecar gave. */
  private static Optional<String> stated(List<Step> history) {
    return history.stream()
        .filter(step -> step.name().equals("reference"))
        .map(step -> step.settings().getOrDefault("to", ""))
        .reduce((earlier, later) -> later)
        .or(() -> RecordedReference.in(history));
  }

  /** Sidecars word one reference in many ways. */
  private static String key(String stated) {
    String words = Text.lower(stated);
    if (words.matches("(?s).*(mastoid|\\b(m1|m2|tp9|tp10)\\b).*")
        && !words.matches("(?s).*\\b(left|right)\\b.*")
        && RecordedReference.electrode(stated).isEmpty()) {
      return "mastoids";
    }
    return RecordedReference.electrode(stated)
        .orElse(
            words.matches("(common )?average( reference)?|car")
                ? "average"
                : words.replaceAll("\\W", ""));
  }

  /**
   * The mean AUC over subjects of the first class against the others, with a warning if it is at
   * chance; NaN if no subject has both.
   *
   * @param outputs one per trial of the table, high for targets
   */
  public static double auc(TrialTable table, int[] labelled, double[] outputs, Progress progress) {
    ShiftCurve found = ShiftScores.unshifted(table, labelled, outputs);
    if (found.trials() == 0) {
      return Double.NaN;
    }
    double auc = found.aucAt(0);
    if (auc - 0.5 <= ABOVE_CHANCE * found.standardError()) {
      progress.warn(
          "The labelled trials score "
              + (found.upsideDown() ? "below" : "no better than")
              + " chance: the AUC is "
              + Text.fixed(auc, 3)
              + " on "
              + Text.count(found.trials(), "trial")
              + ". Do not take the output for a measure here; check the classes, the channels' names, the reference and the events' timing.");
    }
    return auc;
  }
}
