package org.erplens.study.options;

import org.erplens.data.Interval;
import org.erplens.study.job.ErpJob;
import org.erplens.study.job.ReportTarget;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** Averaging trials, and measuring and testing the ERPs. */
public final class ErpOptions extends OptionGroup {
  private final TrialOptions trials = TrialOptions.forErps();

  private final DesignOptions design = new DesignOptions();

  @Parameter(
      label = "Regions",
      description =
          "Where to measure: P3a, P3b, lists of channels or a difference such as PO7-PO8, separated by semicolons. 'auto' takes P3a and P3b where they exist.",
      required = false,
      style = Styles.COMMON)
  private String regions = "auto";

  @Parameter(
      label = "Measure within (s)",
      description = "The window for mean amplitude, peak and area, as FROM:TO.",
      required = false,
      style = Styles.COMMON)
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

  @Parameter(
      label = "Correct for overlap",
      description =
          "Fit the continuous recording with one waveform for each class and each other kind of event, so that the responses to neighbouring stimuli and key presses are taken out of the ERPs.",
      required = false)
  private boolean overlapCorrection;

  @Parameter(
      label = "Predictors",
      description =
          "Columns of numbers, such as rt, separated by commas. One joint model gives the slope of the voltage on each, at every channel and time.",
      required = false)
  private String predictors = "";

  public ErpOptions() {
    super("");
  }

  public ErpJob plan(ReportTarget target) {
    return new ErpJob(
        trials.plan().withoutNeedOfClasses(),
        design.request(),
        regions,
        Interval.parse(measureWindow, "--measure-window"),
        all().chosen("measure-window"),
        polarity.equals("positive") ? 1 : -1,
        areaFraction,
        sortBy.strip(),
        overlapCorrection,
        Text.split(predictors, ',').stream().distinct().toList(),
        target);
  }
}
