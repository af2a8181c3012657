package org.erplens.command.data;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.study.job.ErpJob;
import org.erplens.study.options.DesignOptions;
import org.erplens.study.options.ReportOptions;
import org.erplens.study.options.TrialOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Averages trials, and draws and measures the ERPs. */
@Plugin(
    type = Command.class,
    name = "erp",
    label = "Plot and Measure ERPs...",
    description =
        "Draw ERPs, difference waves, scalp maps and trial images, and measure and test amplitude and latency.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 30)
@Makes({Output.TABLES, Output.REPORT})
public final class ErpCommand extends PlannedCommand<ErpJob> {
  private final TrialOptions trials = TrialOptions.forErps();

  private final DesignOptions design = new DesignOptions();

  @Parameter(
      label = "Regions",
      description =
          "Where to measure: P3a, P3b, lists of channels or a difference such as PO7-PO8, separated by semicolons. 'auto' takes P3a and P3b where they exist.",
      required = false,
      style = Style.COMMON)
  private String regions = "auto";

  @Parameter(
      label = "Measure within (s)",
      description = "The window for mean amplitude, peak and area, as FROM:TO.",
      required = false,
      style = Style.COMMON)
  private String measureWindow = "0.25:0.6";

  @Parameter(
      label = "Peak polarity",
      description = "Whether the peak is the most positive or the most negative sample.",
      required = false,
      choices = {"positive", "negative"})
  private String polarity = "positive";

  @Parameter(
      label = "Fraction of the area",
      description =
          "The fractional-area latency is the time by which this share of the area with that polarity has gone by.",
      required = false,
      min = "0.01",
      max = "0.99")
  private double areaFraction = 0.5;

  @Parameter(
      label = "Sort trials by",
      description = "A column of numbers, such as rt, that orders the rows of the trial images.",
      required = false)
  private String sortBy = "";

  private final ReportOptions report = new ReportOptions();

  @Override
  protected ErpJob plan() {
    return new ErpJob(
        trials.plan().withoutNeedOfClasses(),
        design.request(),
        regions,
        Interval.parse(measureWindow, "--measure-window"),
        polarity.equals("positive") ? 1 : -1,
        areaFraction,
        sortBy.strip(),
        report.target());
  }

  @Override
  protected Outcome execute(ErpJob job, Progress progress) {
    return Outcome.from(job.run(progress));
  }
}
