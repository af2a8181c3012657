package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.study.report.CleaningSection;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;

/**
 * Averages trials, and draws and measures the ERPs.
 *
 * @param polarity 1 if a peak is the most positive sample, -1 if the most negative
 * @param areaFraction the share of a wave's area whose time is its fractional-area latency
 * @param sortBy the column that orders the trial images, or empty
 */
public record ErpJob(
    TrialPlan trials,
    String regions,
    Interval measureSeconds,
    int polarity,
    double areaFraction,
    String sortBy,
    ReportTarget target) {
  public ErpJob {
    if (trials.preprocessing().scaleogram() != null
        || trials.preprocessing().normalization() != Normalization.NONE) {
      throw UserError.of("ERPs are waves in microvolts.", "Leave out --freqs and --normalize.");
    }
  }

  public JobResult run(Progress listener) {
    MessageLog progress = new MessageLog(listener);
    Optional<ReportFolder> folder = target.claim();
    LoadedStudy study = trials.load(progress);
    Erps erps = new Erps(Channels.eegOnly(study.epochs()));
    List<Site> sites = erps.sites(regions, progress);
    Table measures = erps.measures(sites, measureSeconds, polarity, areaFraction);
    List<Figure> figures = new ErpFigures(erps, sites, measureSeconds).all(sortBy, progress);
    List<Table> tables = List.of(study.counts(), measures);
    if (folder.isEmpty()) {
      return JobResult.of(study.summary(), tables, figures);
    }
    Report report = new Report("Event-related potentials", study.summary());
    progress.warnings().forEach(report.section("Warnings")::warning);
    figures.forEach(report.section("ERPs")::figure);
    report.section("Measures").table(measures).table(study.counts());
    report.add(CleaningSection.of(study)).section("Methods").methods(study.trials().history());
    Path page = folder.get().write(report, tables, trials.input().threads(), progress);
    return JobResult.of(study.summary(), tables, figures).reportedIn(Optional.of(page));
  }
}
