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
import org.erplens.evaluate.contrast.ContrastDesign;
import org.erplens.study.job.ContrastJob;
import org.erplens.study.job.JobResult;
import org.erplens.study.job.LeftOutContrastJob;
import org.erplens.study.job.MeasureContrastJob;
import org.erplens.study.model.ModelContrast;
import org.erplens.study.options.ConditionOptions;
import org.erplens.study.options.LeftOutOptions;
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
  private final LeftOutOptions training = new LeftOutOptions();
  private final StepOption step = new StepOption();
  private final ConditionOptions conditions = new ConditionOptions();

  @Parameter(
      label = "Single-trial measures",
      description =
          "The folder that measure or analyze wrote, or its table of trials. Its latency_ms and amplitude are tested too, and can be conditions. It needs no model and no input.",
      required = false,
      style = Style.OPEN + "," + Styles.IN_PLACE_OF_MODEL)
  private String measures = "";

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
    training.check(model.hasModel());
    if (stored.isPresent() && !model.hasModel() && !training.asked()) {
      ContrastDesign design = conditions.required();
      MeasureContrastJob alone =
          new MeasureContrastJob(
              stored.get(),
              model.choice().selection(),
              design.factors(),
              design.question(),
              design.splitReference(),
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
    ContrastJob.Settings settings =
        new ContrastJob.Settings(
            step.samples(),
            Interval.parse(range, "--range"),
            channels,
            Interval.parse(measureWindow, "--measure-window"),
            subsets,
            seed.value(),
            stored);
    if (training.asked()) {
      return new LeftOutContrastJob(
              training.plan(model),
              model.keepsRejected(),
              conditions.design(),
              settings,
              output.target())
          ::run;
    }
    ContrastJob job =
        new ContrastJob(model.plan(), conditions.required(), settings, output.target());
    return progress -> job.run(progress).shown();
  }

  @Override
  protected Outcome execute(Function<Progress, JobResult> job, Progress progress) {
    return Outcome.from(job.apply(progress));
  }
}
