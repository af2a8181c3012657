package org.erplens.stats.split;

import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.stats.TimeLines;
import org.erplens.util.Text;

/** What users are told about a scheme. */
final class SplitAdvice {
  private SplitAdvice() {}

  static void give(SplitSettings settings, TimeLines time, int[] trials, Progress progress) {
    Scheme scheme = settings.scheme();
    if (settings.balanceFirst()) {
      progress.note(
          "The classes were balanced before splitting, which leaves "
              + Text.count(trials.length, "trial")
              + ". The test trials are balanced too, so accuracy, precision and F1 are not those of the real class shares.");
    }
    if (scheme.shuffled() && !time.onsetsKnown()) {
      progress.warn(
          "The trials have no onsets, so it is unknown whether they overlap. If they do, the shuffled scheme "
              + scheme.id()
              + " tests on samples that it trained on, and its scores may be too high. The scheme blocks avoids that.");
    } else if (scheme.shuffled() && time.reach(trials) > 0) {
      progress.warn(
          "The epochs overlap, so the shuffled scheme "
              + scheme.id()
              + " tests on samples that it trained on, and its scores may be too high. The scheme blocks avoids that.");
    } else if ((scheme == Scheme.BLOCKS || scheme == Scheme.LEAVE_VALUE_OUT)
        && !time.onsetsKnown()) {
      progress.note(
          "The trials have no onsets. They are taken to be in the order of recording, and up to "
              + Text.count(time.assumedNeighbours(), "trial")
              + " on each side of the test trials stay out of training, in case they overlap.");
    }
  }

  static Step describe(SplitSettings settings, boolean across) {
    String share = Text.number(100 * settings.testShare()) + "%";
    String purged =
        "; training trials whose window touched that of a test or validation trial were dropped";
    String how =
        switch (settings.scheme()) {
          case BLOCKS ->
              "within each subject on "
                  + settings.folds()
                  + " contiguous blocks of trials"
                  + purged;
          case KFOLD ->
              "within each subject by shuffled, stratified "
                  + settings.folds()
                  + "-fold cross-validation";
          case HOLDOUT -> "within each subject on a random, stratified " + share + " of the trials";
          case POOLED_HOLDOUT ->
              "on a random "
                  + share
                  + " of each subject's trials of each class, after training on the rest of all subjects";
          case LOSO -> "by leaving one subject out";
          case LEAVE_TWO_OUT ->
              "on each subject in turn, while another, drawn at random, was kept for validation";
          case SUBJECT_FOLDS -> "on " + settings.folds() + " stratified folds of whole subjects";
          case LEAVE_RUN_OUT -> "within each subject by leaving one run out";
          case LEAVE_SESSION_OUT -> "within each subject by leaving one session out";
          case LEAVE_EXPERIMENT_OUT -> "by leaving one experiment out";
          case LEAVE_VALUE_OUT ->
              (across ? "across subjects" : "within each subject")
                  + " by leaving out each value of '"
                  + settings.column()
                  + "'"
                  + (across ? "" : purged);
        };
    String first =
        settings.balanceFirst()
            ? "Each subject's classes were undersampled to equal size before splitting. "
            : "";
    String again = settings.repeats() > 1 ? " This was done " + settings.repeats() + " times." : "";
    return new Step("cross-validation", first + "Decoders were tested " + how + "." + again)
        .with("scheme", settings.scheme().id())
        .with("repeats", settings.repeats());
  }
}
