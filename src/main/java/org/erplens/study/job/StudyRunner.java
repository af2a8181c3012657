package org.erplens.study.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Trials;
import org.erplens.evaluate.Contender;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.FoldStore;
import org.erplens.evaluate.Messages;
import org.erplens.evaluate.align.AlignedFolds;
import org.erplens.runtime.MessageLog;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.Preparer;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.study.results.ResultFolder;
import org.erplens.study.results.RunRecord;
import org.erplens.study.results.StoredFolds;
import org.erplens.study.results.StudyRun;
import org.erplens.study.slurm.PreparedStudy;
import org.erplens.study.slurm.Shard;
import org.erplens.study.slurm.SlurmPlan;
import org.erplens.study.slurm.SlurmRequest;
import org.erplens.util.Text;

/**
 * Runs the folds of a plan: in memory, into a result folder that may hold some already, as one
 * shard, or through Slurm. Nothing is written before the input is known to be good.
 */
public final class StudyRunner {
  /** Where the folds run. With neither a shard nor Slurm, they all run here. */
  public record Distribution(Optional<Shard> shard, Optional<SlurmRequest> slurm, boolean dryRun) {}

  /** The result, or else a message that says where the work goes on. */
  public record Completion<T>(Optional<T> result, String message) {
    public <R> R map(Function<T, R> finished, Function<String, R> pending) {
      return result.map(finished).orElseGet(() -> pending.apply(message));
    }

    static <T> Completion<T> pending(String message) {
      return new Completion<>(Optional.empty(), message);
    }
  }

  private final EvaluationPlan plan;
  private final Consumer<Trials> check;
  private final Progress progress;
  private final MessageLog log;
  private boolean controls;

  /** {@code check} may refuse the trials before any training. */
  StudyRunner(EvaluationPlan plan, Consumer<Trials> check, Progress progress) {
    this.plan = plan;
    this.check = check;
    this.progress = progress;
    log = new MessageLog(progress);
  }

  /**
   * For a conclusion that needs {@link LoadedStudy#controls}. Shards and submissions reach none.
   */
  StudyRunner withControls() {
    controls = plan.distribution().shard().isEmpty() && plan.distribution().slurm().isEmpty();
    return this;
  }

  /** Once all folds are done, {@code conclude} adds to the folder before it is marked as whole. */
  <T> Completion<T> run(Function<EvaluatedStudy, T> conclude) {
    if (plan.distribution().slurm().isEmpty()) {
      plan.contenders().forEach(contender -> contender.spec().getReady());
    }
    if (plan.target().path().isPresent()) {
      return into(plan.target().path().get(), conclude);
    } else if (plan.invocation().repeated().isPresent()) {
      plan.invocation().freshRecord(plan, log);
    }
    return new Completion<>(Optional.of(conclude.apply(split(load()).inMemory())), "");
  }

  private <T> Completion<T> into(Path path, Function<EvaluatedStudy, T> conclude) {
    Distribution where = plan.distribution();
    boolean overwrite = plan.target().overwrite();
    RunRecord run = plan.invocation().record(path, plan, log);
    ResultFolder.check(path, run, overwrite);
    if (where.slurm().isPresent() && !where.dryRun()) {
      SlurmPlan.refuseIfQueued(path, run);
    }
    boolean resumes = ResultFolder.resumes(path, run, overwrite);
    Path prepared = PreparedStudy.file(path, run);
    LoadedStudy loaded =
        resumes && !aligns() && !controls && Files.exists(prepared)
            ? PreparedStudy.read(prepared, log)
            : load();
    if (!run.recipe().isEmpty()) {
      log.note("Options that were not given come from the recipe " + run.recipe() + ".");
    }
    StudyRun study = split(loaded);
    StoredFolds store = study.store(path, run, plan.keepsModels());
    List<List<Boolean>> trainings = study.done(resumes ? store : FoldStore.NONE);
    List<Boolean> done = trainings.stream().flatMap(List::stream).toList();
    if (done.contains(true)) {
      // Not for the log: the report must not depend on how often the study was interrupted.
      progress.note(
          Collections.frequency(done, true)
              + " of "
              + Text.count(done.size(), "fold")
              + " are done already.");
    }
    Optional<SlurmPlan> jobs =
        where.slurm().map(request -> new SlurmPlan(path, run, request, trainings));
    if (jobs.isPresent() && where.dryRun()) {
      return Completion.pending(jobs.get().describe());
    }
    try (ResultFolder folder =
        new ResultFolder(path, run, overwrite, where.shard().isPresent(), progress)) {
      if (where.shard().isPresent()) {
        return Completion.pending(
            "The "
                + Text.count(study.complete(where.shard().get()::of, store), "fold")
                + " of this shard are done. When all shards are, the same command without --shard merges them.");
      } else if (jobs.isEmpty()) {
        T result = conclude.apply(study.into(folder, store));
        folder.finish();
        folder.discard(prepared);
        return new Completion<>(Optional.of(result), "");
      } else if (!aligns() && !Files.exists(prepared)) {
        PreparedStudy.write(prepared, loaded, Messages.of(log), log);
      }
    }
    return Completion.pending(jobs.get().submit());
  }

  /** Keeps the EEG alone, or the whole study would be in memory twice. */
  private LoadedStudy load() {
    LoadedStudy all =
        plan.trials()
            .loader()
            .with(Preparer.Extra.SIGNAL, aligns())
            .with(Preparer.Extra.CONTROLS, controls)
            .load(plan.trials().input().sources(log), log);
    LoadedStudy study = all.withTrials(all.eeg());
    check.accept(study.trials());
    return study;
  }

  /**
   * Alignment needs the signal around the trials, so each task on a cluster reads the recordings
   * itself.
   */
  private boolean aligns() {
    return plan.align().automatic();
  }

  private StudyRun split(LoadedStudy loaded) {
    Trials trials = loaded.trials();

    if (trials instanceof Scaleograms scaleograms && scaleograms.reachSeconds() > 0) {
      log.note(
          "The wavelets reach "
              + Text.fixed(scaleograms.reachSeconds(), 1)
              + " s beyond each end of a trial, and trials that share any of that signal count as overlapping.");
    }
    List<DecoderRun> runs =
        Contender.entries(
            plan.contenders(),
            trials,
            plan.seed(),
            plan.negotiable(),
            plan.trials().input()::placeOf,
            log);
    List<DecoderRun> all =
        aligns()
            ? plan.trials().input().naming(() -> AlignedFolds.beside(runs, loaded::movable))
            : runs;
    if (plan.align().asked() && all.size() == runs.size()) {
      log.warn(
          "--align was not used. In a cross-validation it takes 'auto' and the scheme leave-experiment-out; --event-shift makes up for a known delay.");
    }
    return new StudyRun(loaded, all, plan.seed(), plan.threads(), log);
  }
}
