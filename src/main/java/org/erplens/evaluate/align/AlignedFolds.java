package org.erplens.evaluate.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldTrials;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.MovableTrials;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.score.Scores;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Scheme;

/**
 * Leaving one experiment out, with alignment. The training experiments are aligned anew in each
 * fold, since shifts that the left-out one had a say in would lift its score.
 */
public record AlignedFolds(MovableTrials trials) implements FoldTrials {
  public static final Step STEP =
      new Step(
          "align",
          "With alignment, the training experiments of each fold were shifted in time to where a linear decoder of the other training experiments did best. Each trial of the left-out experiment took the shift at which the fold's decoder did best on other blocks of that experiment.");

  /** The runs, with an aligned twin before each that leaves experiments out. */
  public static List<DecoderRun> beside(List<DecoderRun> runs, Supplier<MovableTrials> trials) {
    if (runs.stream().noneMatch(AlignedFolds::suits)) {
      return runs;
    }
    AlignedFolds folds = new AlignedFolds(trials.get());
    return runs.stream()
        .flatMap(
            run ->
                suits(run)
                    ? Stream.of(
                        new DecoderRun(run.name() + " aligned", run.spec(), run.splits(), folds),
                        run)
                    : Stream.of(run))
        .toList();
  }

  /**
   * Each experiment's mean AUC over its subjects, without and with alignment; none if nothing was
   * aligned.
   */
  public static List<Table> tables(List<Evaluation> evaluations) {
    List<List<Object>> rows = new ArrayList<>();
    for (int index = 0; index < evaluations.size(); index++) {
      Evaluation aligned = evaluations.get(index);
      if (aligned.entry().own() instanceof AlignedFolds) {
        Evaluation plain = evaluations.get(index + 1);
        List<String> subjects = Subjects.names(plain.table());
        plain
            .table()
            .groups(TrialTable.EXPERIMENT)
            .forEach(
                (experiment, members) -> {
                  Set<String> own =
                      Arrays.stream(members).mapToObj(subjects::get).collect(Collectors.toSet());
                  rows.add(
                      List.of(
                          plain.name(),
                          experiment,
                          own.size(),
                          auc(plain, own),
                          auc(aligned, own)));
                });
        rows.add(
            List.of(plain.name(), "all", Set.copyOf(subjects).size(), plain.auc(), aligned.auc()));
      }
    }
    return rows.isEmpty()
        ? List.of()
        : List.of(
            new Table(
                "Alignment",
                List.of("decoder", "left out", "subjects", "AUC as recorded", "AUC aligned"),
                rows));
  }

  @Override
  public Trials forTraining(Trials all, Fold fold, Progress progress) {
    String lead = lead(fold, "among the training experiments");
    Progress own = warningAfter(lead, progress);
    Alignment alignment =
        new ExperimentShifts(
                trials.select(Indices.union(List.of(fold.training(), fold.validation()))), 1, own)
            .find();
    return alignment.isNone() ? all : moved(trials, alignment, lead, progress);
  }

  @Override
  public Trials forTest(Trials all, Fold fold, Decoder decoder, Progress progress) {
    String lead = lead(fold, "for the test");
    Progress own = warningAfter(lead, progress);
    MovableTrials test = trials.select(fold.test());
    try {
      return moved(
          test,
          new ShiftSearch(decoder, test, IntStream.range(0, fold.test().length).toArray(), 1, own)
              .byOtherBlocks(),
          lead,
          progress);
    } catch (UserError impossible) {
      own.warn("The trials stay as recorded. " + impossible.getMessage());
      return all.select(fold.test());
    }
  }

  private static Trials moved(
      MovableTrials trials, Alignment alignment, String lead, Progress progress) {
    alignment.summary().lines().forEach(line -> progress.note(lead + line));
    double[] seconds = alignment.secondsOf(trials.table());
    return trials.moved(trial -> seconds[trial], 1, ForwardingProgress.withoutAdvance(progress));
  }

  private static boolean suits(DecoderRun run) {
    return run.splits().scheme() == Scheme.LEAVE_EXPERIMENT_OUT;
  }

  private static double auc(Evaluation evaluation, Set<String> subjects) {
    return evaluation.scores().scored().stream()
        .filter(subject -> subjects.contains(subject.name()))
        .mapToDouble(Scores::auc)
        .average()
        .orElse(Double.NaN);
  }

  /** Every fold speaks of the same experiments, so its messages must say which fold it is. */
  private static String lead(Fold fold, String stage) {
    return "With " + fold.name().replace(", left out", " left out") + ", " + stage + ": ";
  }

  private static Progress warningAfter(String lead, Progress progress) {
    return new ForwardingProgress(ForwardingProgress.withoutAdvance(progress)) {

      @Override
      public void warn(String message) {
        super.warn(lead + message);
      }
    };
  }
}
