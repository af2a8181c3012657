package org.erplens.study.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.erplens.data.Progress;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.recipe.RecipeFile;
import org.erplens.study.results.InputFile;
import org.erplens.study.results.RunRecord;
import org.erplens.study.slurm.PreparedStudy;

/**
 * How a study was asked for, in the words that {@code run.json} keeps so that it can be run again.
 *
 * @param recipe a name, a path, or empty
 * @param options those that the user or the recipe chose, by flag
 * @param settings the value of every option
 * @param pathFlags the options that name files
 */
public record Invocation(
    String command,
    String recipe,
    Map<String, String> options,
    Map<String, String> settings,
    Set<String> pathFlags) {
  /** The run that this one repeats, if its recipe is a run.json. */
  Optional<RunRecord> repeated() {
    return recipe.isEmpty() || RecipeFile.isNamed(recipe)
        ? Optional.empty()
        : RunRecord.read(Path.of(recipe));
  }

  /** The record of a run into this folder. */
  RunRecord record(Path folder, EvaluationPlan plan, Progress progress) {
    Optional<RunRecord> repeated = repeated();
    if (repeated.isPresent()
        && Path.of(recipe)
            .toAbsolutePath()
            .normalize()
            .equals(folder.resolve(RunRecord.FILE).toAbsolutePath().normalize())
        && repeated.get().command().equals(command)
        && repeated.get().options().equals(options)
        && Files.exists(PreparedStudy.file(folder, repeated.get()))) {
      // A Slurm task. It works on the prepared epochs, and need not see the recordings at all.
      return repeated.get().requireThisRelease(folder);
    }
    return freshRecord(plan, progress);
  }

  /** Checksums the input, and warns if this cannot repeat the run that is its recipe. */
  RunRecord freshRecord(EvaluationPlan plan, Progress progress) {
    StudyInput input = plan.trials().input();
    RunRecord run =
        RunRecord.starting(
            command,
            recipe,
            plan.seed(),
            options,
            settings,
            pathFlags,
            InputFile.of(input.sources(progress), input.namedFiles(), input.threads(), progress));
    repeated().ifPresent(earlier -> run.warnIfUnlike(earlier, progress));
    return run;
  }
}
