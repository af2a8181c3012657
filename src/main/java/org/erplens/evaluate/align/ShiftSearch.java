package org.erplens.evaluate.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.signal.MovableTrials;
import org.erplens.stats.Indices;
import org.erplens.stats.TimeLines;

/**
 * Aligns each experiment to a decoder. A shift is chosen by labels, so on the trials that chose it
 * even noise would score above chance: a trial that is scored takes its shift from others.
 *
 * @param usable the trials whose labels may be used; those of no class are passed over
 */
public record ShiftSearch(
    Decoder decoder, MovableTrials trials, int[] usable, int threads, Progress progress) {
  /**
   * For trials that are all to be scored. Each {@linkplain Moment fold} takes its shift from the
   * other folds.
   */
  public Alignment byOtherBlocks() {
    TrialTable table = trials.table();
    int[] folds =
        IntStream.range(0, table.size()).map(trial -> Moment.of(table, trial).fold()).toArray();
    return search(
        Moment::fold,
        own -> {
          Map<Object, int[]> others = new HashMap<>();
          for (int fold : IntStream.range(0, Moment.FOLDS).toArray()) {
            others.put(
                fold,
                clearOf(own, Arrays.stream(own).filter(trial -> folds[trial] == fold).toArray()));
          }
          return others;
        });
  }

  /**
   * For a calibration curve. No test trial has a say. A subject takes its shift from the other
   * people of its experiment, and only if it is alone from its own trials.
   */
  public Alignment byOtherPeople(int[] test) {
    List<String> subjects = trials.table().subjects();
    return search(
        Moment::subject,
        own -> {
          int[] training = clearOf(own, test);
          Map<String, int[]> people = Indices.groups(own, subjects::get);
          Map<Object, int[]> others = new HashMap<>();
          people.forEach(
              (name, members) ->
                  others.put(
                      name, people.size() > 1 ? Indices.without(training, members) : training));
          if (people.size() == 1) {
            progress.warn(
                "With no other person to align by, the shift comes from the labels of all the trials before the test trials. The curve then holds for someone whose lab knows its shift already.");
          }
          return others;
        });
  }

  /** For trials that only train, and so may choose their own shift. */
  public Alignment byAll() {
    return search(moment -> "", own -> Map.of("", own));
  }

  /**
   * Searches each experiment.
   *
   * @param part what the events that share a shift have in common
   * @param choosers from an experiment's trials, those that choose the shift of each part
   */
  private Alignment search(
      Function<Moment, Object> part, Function<int[], Map<Object, int[]>> choosers) {
    int[] labels = trials.table().classIndices();
    int[] labelled = Arrays.stream(usable).filter(trial -> labels[trial] >= 0).toArray();
    Map<String, int[]> experiments =
        Indices.groups(labelled, trials.table().column(TrialTable.EXPERIMENT)::get);
    List<Alignment.Shift> shifts = new ArrayList<>();
    Map<List<Object>, Double> chosen = new HashMap<>();
    for (String experiment : trials.table().groups(TrialTable.EXPERIMENT).keySet()) {
      int[] own = experiments.get(experiment);
      if (own == null) {
        throw refusal(
            experiment,
            "--align auto finds the shift by labelled trials that are new to the model, and there are none");
      }
      ShiftScores scores = ShiftScores.of(decoder, trials, own, threads, progress);
      DoubleSummaryStatistics used = new DoubleSummaryStatistics();
      choosers
          .apply(own)
          .forEach(
              (key, others) -> {
                if (!scores.suffice(others)) {
                  throw tooFew(experiment, own, labels);
                }
                double seconds = scores.curve(others).shiftSeconds();
                chosen.put(List.of(experiment, key), seconds);
                used.accept(seconds);
              });
      Alignment.Shift shift = new Alignment.Shift(experiment, scores.curve(), used);
      shift.warn(progress);
      shifts.add(shift);
    }
    return new Alignment(
        shifts,
        moment -> chosen.getOrDefault(List.of(moment.experiment(), part.apply(moment)), 0.0));
  }

  /** The candidates that share no sample with a held-out trial at any shift. */
  private int[] clearOf(int[] candidates, int[] heldOut) {
    return new TimeLines(
            trials.table(), trials.time().durationSeconds() + 2 * ShiftScores.REACH_SECONDS)
        .clearOf(candidates, heldOut);
  }

  private UserError tooFew(String experiment, int[] own, int[] labels) {
    long targets = Arrays.stream(own).filter(trial -> labels[trial] > 0).count();
    return refusal(
        experiment,
        "--align auto takes each trial's shift from other blocks or people, which must hold "
            + ShiftScores.FEWEST_TRIALS
            + " trials of the class '"
            + trials.table().classes().get(0)
            + "' and as many others, from subjects who have both. The "
            + (own.length - targets)
            + " and "
            + targets
            + " that there are in all do not suffice");
  }

  private static UserError refusal(String experiment, String cause) {
    return UserError.of(
        cause + (experiment.isEmpty() ? "." : " in the experiment " + experiment + "."),
        "Add labelled recordings of the same set-up, or find the shift on those and give it as --align SECONDS.");
  }
}
