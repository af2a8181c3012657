package org.erplens.command.applying;

import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.OutputFiles;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Region;
import org.erplens.data.UserError;
import org.erplens.evaluate.contrast.Conditions;
import org.erplens.evaluate.contrast.Contrast;
import org.erplens.evaluate.contrast.ContrastTables;
import org.erplens.evaluate.contrast.Factor;
import org.erplens.evaluate.contrast.Observations;
import org.erplens.evaluate.contrast.Question;
import org.erplens.figure.decoding.ContrastFigures;
import org.erplens.signal.events.Selection;
import org.erplens.study.model.ModelContrast;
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
public final class ContrastCommand extends SlidingCommand {
  @Parameter(
      label = "Conditions",
      description =
          "A column of the targets, such as rt, tti, event or any of the input's. After a colon, how to divide numbers: terciles, subject-terciles, median, lognormal, or cuts such as 2,4. A semicolon crosses two.",
      persist = false,
      style = Style.COMMON)
  private String conditions = "";

  @Parameter(
      label = "Test",
      description =
          "The conditions to compare: A>B for one tail, A!=B for two. Left empty, the last meets the first with two tails.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String test = "";

  @Parameter(
      label = "Reference of the split",
      description =
          "The targets to which lognormal is fitted, such as visibility=clear. Left empty, all.",
      required = false,
      persist = false)
  private String splitReference = "";

  @Parameter(
      label = "Range around events (s)",
      description = "The lags of the curves, as FROM:TO.",
      required = false,
      persist = false)
  private String range = "-1:1";

  @Parameter(
      label = "Region",
      description =
          "The channels of the ERP: parietal (Pz, P1, P2, CP1, CP2, CPz), P3a, P3b, or a list.",
      required = false,
      persist = false)
  private String region = "parietal";

  @Parameter(
      label = "Measure within (s)",
      description = "The stretch over which the ERP's amplitude is averaged, as FROM:TO.",
      required = false,
      persist = false)
  private String measureWindow = "0.4:0.85";

  @Parameter(
      label = "Subsets",
      description = "The random subsets that are tested for each share of the trials.",
      required = false,
      persist = false,
      min = "1",
      max = "100000")
  private int subsets = 100;

  @Parameter(
      label = "Seed",
      description = "The same seed draws the same subsets.",
      required = false,
      persist = false)
  private long seed = 1;

  @Parameter(
      label = "Output",
      description =
          "A folder for the tables and figures, or a CSV file for the trials with the rest beside it.",
      required = false,
      persist = false,
      style = Style.FOLDER + "," + Style.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite other results",
      description = OutputFiles.OVERWRITE,
      required = false,
      persist = false)
  private boolean overwrite;

  @Override
  protected void validate() {
    super.validate();
    Question.parse(test);
    Interval.parse(measureWindow, "--measure-window");
    boolean fits = Factor.parse(conditions).stream().anyMatch(Factor::fitsReference);
    if (!Selection.parse(splitReference).equals(Selection.ALL) && !fits) {
      throw UserError.of(
          "--split-reference serves only a log-normal split.",
          "Leave it out, or write --conditions as COLUMN:lognormal.");
    } else if (!Interval.parse(range, "--range").contains(0)) {
      throw UserError.of(
          "The range " + range + " leaves out the event itself, where the decoder is tested.",
          "Give a --range such as -1:1.");
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    OutputFiles files = new OutputFiles(this, output, overwrite);
    Interval amplitudeSeconds = Interval.parse(measureWindow, "--measure-window");
    Region channels =
        region.strip().equalsIgnoreCase(ModelContrast.PARIETAL.name())
            ? ModelContrast.PARIETAL
            : Region.parse(region);
    ModelContrast job =
        new ModelContrast(scan(), Interval.parse(range, "--range"), channels, amplitudeSeconds);
    Observations seen = job.observe(sources(progress), progress);
    Conditions groups =
        Conditions.of(Factor.parse(conditions), seen.table(), Selection.parse(splitReference));
    Contrast contrast = Contrast.of(seen, groups, Question.parse(test), subsets, seed, progress);
    ContrastTables tables = new ContrastTables(contrast);
    Outcome outcome =
        Outcome.of(
                "Both measures are less the subject's non-targets: the decoder's probability of a target at the event, and the mean of "
                    + job.region()
                    + " over "
                    + amplitudeSeconds
                    + " s in "
                    + seen.unit()
                    + ".\n"
                    + tables.summary())
            .withTable(tables.conditions())
            .withTable(tables.tests())
            .withFigures(
                List.of(
                    ContrastFigures.curves(contrast, job.region(), seen.unit(), amplitudeSeconds),
                    ContrastFigures.shares(contrast)));
    return output.isBlank()
        ? outcome
        : files.deliver(
            List.of(ModelContrast.table(contrast), tables.curves(), tables.shares()), outcome);
  }
}
