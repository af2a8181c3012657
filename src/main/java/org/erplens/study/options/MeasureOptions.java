package org.erplens.study.options;

import org.erplens.data.Interval;
import org.erplens.data.Region;
import org.erplens.explain.measure.MeasureSettings;
import org.erplens.study.job.MeasureJob;
import org.erplens.study.job.ReportTarget;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** Measuring latency and amplitude in single trials. */
public final class MeasureOptions extends OptionGroup {
  private final TrialOptions trials = TrialOptions.forErps();
  private final DesignOptions design = new DesignOptions();

  @Parameter(
      label = "Measure within (s)",
      description =
          "Where the component lies, as FROM:TO. 'auto' takes the largest wave of the ERP.",
      required = false,
      style = Styles.COMMON)
  private String measureWindow = "auto";

  @Parameter(
      label = "Region",
      description =
          "Where amplitude is read: P3a, P3b or a list of channels. 'auto' takes the channel at which the component is largest.",
      required = false,
      style = Styles.COMMON)
  private String region = "auto";

  @Parameter(
      label = "Regress on",
      description =
          "Columns of the trials, separated by commas, on which both measures are regressed, one by one and in a joint model. Left empty, rt if there is one.",
      required = false,
      style = Styles.COMMON)
  private String regressOn = "";

  @Parameter(
      label = "Template",
      description =
          "The waveform that is matched to each trial: the class's difference from the first class, or its own ERP. 'auto' takes the difference if the first class lacks the component.",
      required = false,
      choices = {"auto", "difference", "erp"})
  private String template = "auto";

  @Parameter(
      label = "Largest shift (s)",
      description = "How much earlier or later than the subject's mean a trial's latency may be.",
      required = false,
      min = "0.02",
      max = "1")
  private double maxShift = MeasureSettings.DEFAULT.maxShiftSeconds();

  private final SeedOption seed = new SeedOption();

  public MeasureOptions() {
    super("Measures");
  }

  public MeasureJob plan(ReportTarget target) {
    return new MeasureJob(
        trials.plan().withoutNeedOfClasses(),
        design.request(),
        new MeasureSettings(
            isAutomatic(measureWindow)
                ? null
                : Interval.parse(
                    measureWindow,
                    "--measure-window"), // A recipe may ask for the stronger of the two regions,
            // which is what auto does too.
            isAutomatic(region) || region.strip().equalsIgnoreCase("P3ab")
                ? null
                : Region.parse(region),
            OptionText.constant(MeasureSettings.Source.class, template),
            maxShift,
            Text.split(regressOn, ',').stream().distinct().toList(),
            seed.value()),
        target);
  }

  private static boolean isAutomatic(String text) {
    return text.isBlank() || text.strip().equalsIgnoreCase("auto");
  }
}
