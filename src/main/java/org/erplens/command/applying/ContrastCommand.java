package org.erplens.command.applying;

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
import org.erplens.study.model.ModelContrast;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.SeedOption;
import org.erplens.study.options.StepOption;
import org.erplens.study.options.TableOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Compares conditions by a trained model's output, beside their ERPs. */
@Plugin(
    type = Command.class,
    name = "contrast",
    label = "Contrast Conditions...",
    description = "Test conditions against each other by a model's output and by ERP amplitude.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 8)
@Makes(Output.TABLES)
public final class ContrastCommand extends PlannedCommand<ContrastJob> {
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
  protected ContrastJob plan() {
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
        output.target());
  }

  @Override
  protected Outcome execute(ContrastJob job, Progress progress) {
    return Outcome.from(job.run(progress));
  }
}
