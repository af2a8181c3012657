package org.erplens.study.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.erplens.evaluate.CrossValidation;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldJob;
import org.erplens.evaluate.FoldResult;
import org.erplens.evaluate.FoldStore;
import org.erplens.runtime.MessageLog;
import org.erplens.study.prepare.LoadedStudy;

/** The cross-validation of a loaded study: in memory, into a result folder, or one shard of it. */
public final class StudyRun {
  /** A study of large networks would not fit in memory with all its decoders. */
  private static final FoldStore FORGETFUL =
      new FoldStore() {
        @Override
        public FoldResult keep(FoldJob job, FoldResult result) {
          return result.withSource(Optional::empty);
        }
      };

  private final LoadedStudy loaded;

  private final DecoderRun chosen;
  private final CrossValidation plan;
  private final int threads;
  private final MessageLog log;

  /** Plans the folds. The study must hold only the channels that the decoders are to see. */
  public StudyRun(
      LoadedStudy loaded, List<DecoderRun> entries, long seed, int threads, MessageLog log) {
    this.loaded = loaded;

    this.chosen = entries.get(0);
    this.plan = new CrossValidation(loaded.trials(), entries, seed);
    this.threads = threads;
    this.log = log;
  }

  /** Runs every fold and keeps nothing on disk. */
  public EvaluatedStudy inMemory() {
    EvaluatedStudy study =
        new EvaluatedStudy(loaded, plan.evaluate(FORGETFUL, threads, log), Optional.empty(), log);
    study.requireScores();
    return study;
  }

  /** The folds that a result folder holds, or will hold. */
  public StoredFolds store(Path folder, RunRecord run, boolean keepsModels) {
    return new StoredFolds(folder, run, loaded, chosen, keepsModels);
  }

  /** For each training and each of its folds, whether the store has the result. */
  public List<List<Boolean>> done(FoldStore store) {
    return plan.jobs().stream()
        .map(jobs -> jobs.stream().map(job -> store.find(job).isPresent()).toList())
        .toList();
  }

  /** Runs the trainings that the filter picks from all, and returns how many folds those are. */
  public int complete(UnaryOperator<List<List<FoldJob>>> part, StoredFolds store) {
    return plan.complete(
            part.apply(plan.jobs()).stream().flatMap(List::stream).toList(), store, threads, log)
        .size();
  }

  /** Runs the folds that are missing, and writes the predictions and metrics. */
  public EvaluatedStudy into(ResultFolder folder, StoredFolds store) {
    List<Evaluation> evaluations = plan.evaluate(store, threads, log);
    store.joinModels(evaluations.get(0), log);
    PredictionFiles.write(folder.path(), evaluations, log);
    MetricsFile.write(folder.path(), evaluations, log);
    EvaluatedStudy study = new EvaluatedStudy(loaded, evaluations, Optional.of(folder.path()), log);
    study.requireScores();
    return study;
  }
}
