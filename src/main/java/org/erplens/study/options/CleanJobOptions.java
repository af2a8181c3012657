package org.erplens.study.options;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.erplens.study.job.CleanJob;
import org.erplens.study.job.ReportTarget;

/** Cleaning as a job of its own: the input, a recipe and the steps. */
public final class CleanJobOptions extends OptionGroup {
  private final InputOptions input = new InputOptions();
  final RecipeOption recipe = new RecipeOption();
  private final CleaningOptions cleaning = CleaningOptions.repairing();

  public CleanJobOptions() {
    super("");
  }

  public CleanJob plan(ReportTarget target, String format, Optional<Path> page) {
    return new CleanJob(input.plan(), cleaning.preprocessing(), target, format, page);
  }

  @Override
  Set<String> common() {
    return Set.of("band", "notch", "reference", "bad-channels", "ica");
  }
}
