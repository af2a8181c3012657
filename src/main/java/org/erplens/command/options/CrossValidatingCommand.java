package org.erplens.command.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.command.Option;
import org.erplens.command.Outcome;
import org.erplens.command.Section;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.evaluate.FoldStore;
import org.erplens.evaluate.Messages;
import org.erplens.runtime.MessageLog;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.recipe.RecipeFile;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.study.results.InputFile;
import org.erplens.study.results.ResultFolder;
import org.erplens.study.results.RunRecord;
import org.erplens.study.results.StoredFolds;
import org.erplens.study.results.StudyRun;
import org.erplens.study.slurm.PreparedStudy;
import org.erplens.study.slurm.SlurmPlan;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/**
 * A command that cross-validates its {@link #contenders()} into a result folder, and then draws its
 * own conclusions. Nothing is written before the input is known to be good.
 */
@Section("Results")
public abstract class CrossValidatingCommand extends ShardingCommand {
  @Parameter(
      label = "Result folder",
      description =
          "The folder for the results. A study that was interrupted there goes on from its finished folds.",
      required = false,
      persist = false,
      style = Style.FOLDER + "," + Style.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite other results",
      description =
          "Replace the results that the folder holds. They are deleted only when the new ones are whole.",
      required = false,
      persist = false)
  private boolean overwrite;

  /** Makes the report and the outcome. The predictions, metrics and models have been written. */
  protected abstract Outcome conclude(EvaluatedStudy study, Progress progress);

  /** Whether it cannot do without {@code --output}. */
  protected boolean needsFolder() {
    return true;
  }

  /** Whether each fold's decoder is saved, which {@link FoldResult#decoder()} needs. */
  protected boolean keepsModels() {
    return true;
  }

  @Override
  protected void validate() {
    super.validate();
    if (output.isBlank() && (needsFolder() || shard().isPresent() || slurmRequest().isPresent())) {
      throw UserError.of(
          "The command " + name() + " needs --output.", "Give it a folder for the results.");
    } else if (overwrite && shard().isPresent()) {
      throw UserError.of(
          "A shard cannot overwrite, for it would delete the work of the others.",
          "Choose a new --output, or empty this one first.");
    } else if (!output.isBlank()
        && inputs().stream().anyMatch(input -> same(input, path(output)))) {
      throw UserError.in(
          path(output),
          "This is the input, and results need a folder of their own.",
          "Choose another --output.");
    }
  }

  /** Keeps the EEG alone, or the whole study would be in memory twice. */
  @Override
  protected LoadedStudy loadStudy(Progress progress) {
    LoadedStudy study = super.loadStudy(progress);
    return study.withTrials(study.eeg());
  }

  @Override
  protected final Outcome execute(Progress progress) {
    if (slurmRequest().isEmpty()) {
      contenders().forEach(contender -> contender.spec().getReady());
    }
    MessageLog log = new MessageLog(progress);
    if (output.isBlank()) {
      repeated().ifPresent(earlier -> freshRecord(log).warnIfUnlike(earlier, log));
      return conclude(plan(loadStudy(log), log).inMemory(), log);
    }
    Path path = path(output);
    RunRecord run = runRecord(path, log);
    ResultFolder.check(path, run, overwrite);
    if (slurmRequest().isPresent() && !dryRun()) {
      SlurmPlan.refuseIfQueued(path, run);
    }
    boolean resumes = ResultFolder.resumes(path, run, overwrite);
    Path prepared = PreparedStudy.file(path, run);
    LoadedStudy loaded =
        resumes && Files.exists(prepared) ? PreparedStudy.read(prepared, log) : loadStudy(log);
    if (!run.recipe().isEmpty()) {
      log.note("Options that were not given come from the recipe " + run.recipe() + ".");
    }
    StudyRun study = plan(loaded, log);
    StoredFolds store = study.store(path, run, keepsModels());
    List<Boolean> done = study.done(resumes ? store : FoldStore.NONE);
    if (done.contains(true)) {
      // Not for the log: the report must not depend on how often the study was interrupted.
      progress.note(
          Collections.frequency(done, true)
              + " of "
              + Text.count(done.size(), "fold")
              + " are done already.");
    }
    Optional<SlurmPlan> jobs =
        slurmRequest().map(request -> new SlurmPlan(path, run, request, done));
    if (jobs.isPresent() && dryRun()) {
      return Outcome.of(jobs.get().describe());
    }
    try (ResultFolder folder =
        new ResultFolder(path, run, overwrite, shard().isPresent(), progress)) {
      if (shard().isPresent()) {
        return Outcome.of(
            "The "
                + Text.count(study.complete(shard().get()::of, store), "fold")
                + " of this shard are done."
                + " When all shards are, the same command without --shard merges them.");
      } else if (jobs.isEmpty()) {
        Outcome outcome = conclude(study.into(folder, store), log);
        folder.finish();
        folder.discard(prepared);
        return outcome;
      } else if (!Files.exists(prepared)) {
        PreparedStudy.write(prepared, loaded, Messages.of(log), log);
      }
    }
    return Outcome.of(jobs.get().submit());
  }

  private StudyRun plan(LoadedStudy loaded, MessageLog log) {
    return new StudyRun(loaded, entries(loaded.trials(), log), seed(), threads(), log);
  }

  private RunRecord runRecord(Path folder, Progress progress) {
    Optional<RunRecord> repeated = repeated();
    if (repeated.isPresent()
        && same(path(recipe()), folder.resolve(RunRecord.FILE))
        && repeated.get().command().equals(name())
        && repeated.get().options().equals(chosenOptions())
        && Files.exists(PreparedStudy.file(folder, repeated.get()))) {
      // A Slurm task. It works on the prepared epochs, and need not see the recordings at all.
      return repeated.get().requireThisRelease(folder);
    }
    RunRecord run = freshRecord(progress);
    repeated.ifPresent(earlier -> run.warnIfUnlike(earlier, progress));
    return run;
  }

  /** The run that this one repeats, if its recipe is a run.json. */
  private Optional<RunRecord> repeated() {
    return recipe().isEmpty() || RecipeFile.isNamed(recipe())
        ? Optional.empty()
        : RunRecord.read(path(recipe()));
  }

  private RunRecord freshRecord(Progress progress) {
    Map<String, List<Path>> files = new LinkedHashMap<>();
    options().stream()
        .filter(option -> option.has(Style.OPEN))
        .forEach(option -> files.put(option.flag(), paths(option)));
    Set<String> pathFlags =
        options().stream()
            .filter(RecipeCommand::namesFiles)
            .map(Option::flag)
            .collect(Collectors.toSet());
    Map<String, String> settings = values();
    settings.keySet().removeAll(OF_THE_RUN);
    return RunRecord.starting(
        name(),
        recipe(),
        seed(),
        chosenOptions(),
        settings,
        pathFlags,
        InputFile.of(sources(progress), files, threads(), progress));
  }

  private static boolean same(Path first, Path second) {
    return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
  }
}
