package org.erplens.command.data;

import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.EpochingCommand;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.explain.Erps;
import org.erplens.explain.Site;
import org.erplens.figure.Figure;
import org.erplens.figure.signal.ErpFigures;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Channels;
import org.erplens.signal.Normalization;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.report.CleaningSection;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Averages trials, and draws and measures the ERPs. */
@Plugin(
    type = Command.class,
    name = "erp",
    label = "Plot and Measure ERPs...",
    description =
        "Draw ERPs, difference waves, scalp maps and trial images, and measure amplitude and latency.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 30)
public final class ErpCommand extends EpochingCommand {
  @Parameter(
      label = "Regions",
      description =
          "Where to measure: P3a, P3b or lists of channels, separated by semicolons. 'auto' takes P3a and P3b where they exist.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String regions = "auto";

  @Parameter(
      label = "Measure within (s)",
      description = "The window for mean amplitude and peak, as FROM:TO.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String measureWindow = "0.25:0.6";

  @Parameter(
      label = "Peak polarity",
      description = "Whether the peak is the most positive or the most negative sample.",
      required = false,
      persist = false,
      choices = {"positive", "negative"})
  private String polarity = "positive";

  @Parameter(
      label = "Sort trials by",
      description = "A column of numbers, such as rt, that orders the rows of the trial images.",
      required = false,
      persist = false)
  private String sortBy = "";

  @Parameter(
      label = "Output folder",
      description = "The folder for the report, the figures and the tables.",
      required = false,
      persist = false,
      style = Style.FOLDER + "," + Style.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite",
      description = "Replace an earlier report in the output folder.",
      required = false,
      persist = false)
  private boolean overwrite;

  /** An ERP is read against the time before the stimulus. */
  public ErpCommand() {
    cutByDefault("-0.2:0.8", "-0.2:0");
  }

  @Override
  protected void validate() {
    super.validate();
    Interval.parse(measureWindow, "--measure-window");
    if (preprocessing().scaleogram() != null
        || preprocessing().normalization() != Normalization.NONE) {
      throw UserError.of("ERPs are waves in microvolts.", "Leave out --freqs and --normalize.");
    }
  }

  @Override
  protected TrialChoice trialChoice() {
    TrialChoice choice = super.trialChoice();
    return choice.classes().isAutomatic() ? choice.leniently() : choice;
  }

  @Override
  protected Outcome execute(Progress listener) {
    MessageLog progress = new MessageLog(listener);
    ReportFolder folder = output.isBlank() ? null : ReportFolder.claim(path(output), overwrite);
    LoadedStudy study = loadStudy(progress);
    Erps erps = new Erps(Channels.eegOnly(study.epochs()));
    List<Site> sites = erps.sites(regions, progress);
    Interval window = Interval.parse(measureWindow, "--measure-window");
    Table measures = erps.measures(sites, window, polarity.equals("positive") ? 1 : -1);
    List<Figure> figures = new ErpFigures(erps, sites, window).all(sortBy.strip(), progress);
    Outcome outcome =
        Outcome.of(study.summary() + (output.isBlank() ? "" : " Wrote " + output + "."))
            .withTable(study.counts())
            .withTable(measures)
            .withFigures(figures);
    if (folder == null) {
      return outcome;
    }
    Report report = new Report("Event-related potentials", study.summary());
    progress.warnings().forEach(report.section("Warnings")::warning);
    figures.forEach(report.section("ERPs")::figure);
    report.section("Measures").table(measures).table(study.counts());
    report.add(CleaningSection.of(study)).section("Methods").methods(study.trials().history());
    return outcome.withReport(
        folder.write(report, List.of(measures, study.counts()), threads(), progress));
  }
}
