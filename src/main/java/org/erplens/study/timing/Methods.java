package org.erplens.study.timing;

import java.util.stream.Collectors;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.evaluate.timecourse.TimeDecoding;
import org.erplens.evaluate.timecourse.TimecourseSettings;
import org.erplens.explain.ActivationPattern;
import org.erplens.explain.measure.SingleTrials;
import org.erplens.signal.events.Selection;
import org.erplens.stats.BlockToeplitz;
import org.erplens.stats.ClusterTest;
import org.erplens.util.Text;

/** What was done, as a paper would say it. */
final class Methods {
  private Methods() {}

  static Step of(SingleTrials measured) {
    String waves =
        measured.components().stream()
            .map(
                one ->
                    measured.waveName(one)
                        + ", "
                        + one.window().window(measured.epochs().time())
                        + ", read at "
                        + one.site().name())
            .collect(Collectors.joining("; "));
    return new Step(
            "measure",
            "Latency and amplitude were measured in single trials by matching a template ("
                + waves
                + ") at shifts of up to "
                + Text.number(1000 * measured.settings().maxShiftSeconds())
                + " ms, after whitening by a block-Toeplitz covariance of the background (Sosulski and Tangermann 2022)."
                + (measured.settings().windowSeconds() == null
                    ? " The window was that of the largest peak of the global field power."
                    : "")
                + " The template was the realigned mean of the subject's trials in other folds, "
                + (measured.subjects().size() > measured.components().size()
                    ? "shrunk towards that of the other subjects, "
                    : "")
                + "cut to rank 2. Latency is the posterior mean under a normal prior whose "
                + (measured.epochs().table().columns().containsKey(MeasureContrast.CELL)
                    ? "mean and width were fitted to each subject and cell"
                    : "width was fitted to each subject")
                + ". The precision of the averaged ERP is given as the standardized measurement error (Luck et al. 2021).")
        .citing(BlockToeplitz.REFERENCE)
        .citing(
            "Luck SJ, Stewart AX, Simmons AM, Rhemtulla M (2021). Standardized measurement error: a universal metric of data quality for averaged event-related potentials. Psychophysiology 58, e13793.");
  }

  static Step of(TimeDecoding decoding) {
    TimecourseSettings settings = decoding.settings();
    StringBuilder text =
        new StringBuilder(
            "At each time"
                + (decoding.axes() instanceof Scaleograms ? " and frequency" : "")
                + ", linear discriminant analysis with Ledoit-Wolf shrinkage was fitted to all channels, and its AUC was averaged over folds. Its weights were turned into activation patterns (Haufe et al. 2014).");
    if (!settings.trainOn().equals(Selection.ALL) || !settings.testOn().equals(Selection.ALL)) {
      text.append(
          " It was trained on "
              + trials(settings.trainOn())
              + " and tested on "
              + trials(settings.testOn())
              + ".");
    }
    if (settings.average() > 1) {
      text.append(
          " Within each fold's training and test trials, "
              + settings.average()
              + " random trials of a subject and class were averaged into each pseudo-trial, with as many in every class; this was done "
              + Text.count(settings.iterations(), "time")
              + ".");
    }
    text.append(
            settings.generalize()
                ? " Each time's decoder was also tested at every other time."
                : "")
        .append(
            settings.searchlight()
                ? " Each channel was also decoded with its neighbours alone."
                : "");
    Step step =
        new Step(
                "timecourse",
                text
                    + switch (decoding.test()) {
                      case SUBJECTS ->
                          " The AUC was tested against chance across subjects by a one-sided cluster permutation test (Maris and Oostenveld 2007), in which subjects' maps changed places with those of their own shuffled labels, and clusters were formed at z > 2 and weighed by the sum of z squared.";
                      case LABELS ->
                          " The AUC was tested against chance by a one-sided cluster permutation test (Maris and Oostenveld 2007) with "
                              + settings.permutations()
                              + " permutations of the labels, and clusters formed at z > 2 and weighed by the sum of z squared.";
                      default -> "";
                    })
            .citing(ActivationPattern.REFERENCE);
    return decoding.test().done() ? step.citing(ClusterTest.REFERENCE) : step;
  }

  private static String trials(Selection selection) {
    return selection.equals(Selection.ALL) ? "all trials" : "the trials with " + selection;
  }
}
