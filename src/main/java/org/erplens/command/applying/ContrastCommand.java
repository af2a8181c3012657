package org.erplens.command.applying;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Region;
import org.erplens.evaluate.contrast.Factor;
import org.erplens.evaluate.contrast.Question;
import org.erplens.signal.events.Selection;
import org.erplens.study.job.ContrastJob;
import org.erplens.study.job.JobResult;
import org.erplens.study.job.MeasureContrastJob;
import org.erplens.study.model.ModelContrast;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.OptionText;
import org.erplens.study.options.SeedOption;
import org.erplens.study.options.StepOption;
import org.erplens.study.options.Styles;
import org.erplens.study.options.TableOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Compares conditions by a trained model's output, beside their ERPs. */
@Plugin(
    type = Command.class,
    name = "contrast",
    label = "Contrast Conditions...",
    description =
        "Test conditions against each other by a model's output, by ERP amplitude and by single-trial measures.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 8)
@Makes(Output.TABLES)
public final class ContrastCommand extends PlannedCommand<Function<Progress, JobResult>> {
  private final ModelOptions model = new ModelOptions();
  private final StepOption step = new StepOption();

  @Parameter(
      label = "Conditions",
      description =
          "A column of the targets, such as rt, tti, event or any of the input's. After a colon, how to divide numbers: terciles, subject-terciles, median, lognormal, or cuts such as 2,4. A semicolon crosses two.",
      style = Style.COMMON)
  private String conditions = "";

  @Parameter(
      label = "Test",
      description =
          "The conditions to compare: A>B for one tail, A!=B for two. Left empty, the last meets the first with two tails.",
      required = false,
      style = Style.COMMON)
  private String test = "";

  @Parameter(
      label = "Single-trial measures",
      description =
          "The folder that measure or analyze wrote, or its table of trials. Its latency_ms and amplitude are tested too, and can be conditions. It needs no model and no input.",
      required = false,
      style = Style.OPEN + "," + Styles.IN_PLACE_OF_MODEL)
  private String measures = "";

  @Parameter(
      label = "Reference of the split",
      description =
          "The targets to which lognormal is fitted, such as visibility=clear. Left empty, all.",
      required = false)
  private String splitReference = "";

  @Parameter(
      label = "Range around events (s)",
      description = "The lags of the curves, as FROM:TO.",
      required = false)
  private String range = "-1:1";

  @Parameter(
      label = "Region",
      description =
          "The channels of the ERP: parietal (Pz, P1, P2, CP1, CP2, CPz), P3a, P3b, or a list.",
      required = false)
  private String region = "parietal";

  @Parameter(
      label = "Measure within (s)",
      description = "The stretch over which the ERP's amplitude is averaged, as FROM:TO.",
      required = false)
  private String measureWindow = "0.4:0.85";

  @Parameter(
      label = "Subsets",
      description = "The random subsets that are tested for each share of the trials.",
      required = false,
      min = "1",
      max = "100000")
  private int subsets = 100;

  private final SeedOption seed = new SeedOption();
  private final TableOptions output = new TableOptions();

  @Override
  protected Function<Progress, JobResult> plan() {
    Optional<Path> stored = OptionText.optionalPath(measures);
    if (stored.isPresent() && !model.hasModel()) {
      MeasureContrastJob alone =
          new MeasureContrastJob(
              stored.get(),
              model.choice().selection(),
              Factor.parse(conditions),
              Question.parse(test),
              Selection.parse(splitReference),
              output.target());
      return progress -> {
        progress.note(
            "Without a model, the trials and their classes are those of --measures, and no input is read.");
        return alone.run();
      };
    }
    Region channels =
        region.strip().equalsIgnoreCase(ModelContrast.PARIETAL.name())
            ? ModelContrast.PARIETAL
            : Region.parse(region);
    return new ContrastJob(
            model.plan(),
            step.samples(),
            Factor.parse(conditions),
            Question.parse(test),
            Selection.parse(splitReference),
            Interval.parse(range, "--range"),
            channels,
            Interval.parse(measureWindow, "--measure-window"),
            subsets,
            seed.value(),
            stored,
            output.target())
        ::run;
  }

  @Override
  protected Outcome execute(Function<Progress, JobResult> job, Progress progress) {
    return Outcome.from(job.apply(progress));
  }
}
