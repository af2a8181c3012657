package org.erplens.study.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.explain.Erps;
import org.erplens.explain.Site;
import org.erplens.explain.cells.CellMaps;
import org.erplens.explain.cells.ChannelDifferences;
import org.erplens.explain.cells.Measure;
import org.erplens.explain.cells.WaveWindow;
import org.erplens.figure.signal.ErpFigures;
import org.erplens.figure.signal.OverlapFigure;
import org.erplens.io.Formats;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Channels;
import org.erplens.signal.Normalization;
import org.erplens.stats.design.DesignRequest;
import org.erplens.study.design.DesignResults;
import org.erplens.study.design.Slopes;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.OverlapCorrection;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.study.report.CleaningSection;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/**
 * Averages trials, and draws and measures the ERPs.
 *
 * @param windowGiven whether the time to measure in is more than a default, which ends with the
 *     trials
 * @param polarity 1 if a peak is the most positive sample, -1 if the most negative
 * @param areaFraction the share of a wave's area whose time is its fractional-area latency
 * @param sortBy the column that orders the trial images, or empty
 */
public record ErpJob(
    TrialPlan trials,
    DesignRequest design,
    String regions,
    Interval askedSeconds,
    boolean windowGiven,
    int polarity,
    double areaFraction,
    String sortBy,
    boolean correctsOverlap,
    List<String> predictors,
    ReportTarget target) {
  /** The tests, and what there is to show. */
  public record Result(DesignResults cells, JobResult shown) {}

  private static final long SEED = 1;

  public ErpJob {
    if (trials.preprocessing().scaleogram() != null
        || trials.preprocessing().normalization() != Normalization.NONE) {
      throw UserError.of("ERPs are waves in microvolts.", "Leave out --freqs and --normalize.");
    }
  }

  public Result run(Progress listener) {
    MessageLog progress = new MessageLog(listener);
    StudyInput input = trials.input();
    Optional<ReportFolder> folder = target.claim(input, DesignResults.ERPS);
    OverlapCorrection overlap = new OverlapCorrection(design.factors(), predictors);
    LoadedStudy study =
        correctsOverlap
            ? trials.loader().with(overlap).load(input.sources(progress), progress)
            : trials.load(progress);
    Epochs eeg = (Epochs) Channels.eegOnly(study.epochs());
    Erps erps = new Erps(ChannelDifferences.added(eeg, Text.split(regions.replace(';', ','), ',')));
    List<Site> sites = erps.sites(regions, progress);
    Interval measureSeconds = measureSeconds(eeg.time(), progress);
    Table measures = erps.measures(sites, measureSeconds, polarity, areaFraction);
    ReportSection waves = new ReportSection("ERPs");
    new ErpFigures(erps, sites, measureSeconds).all(sortBy, progress).forEach(waves::figure);
    if (correctsOverlap) {
      waves.figure(OverlapFigure.of(erps, sites, overlap.plainMeans()));
    } else {
      warnOfOverlap(eeg, progress);
    }
    DesignResults cells = input.naming(() -> new DesignResults(study, design, progress));
    Slopes slopes = input.naming(() -> new Slopes(eeg, cells.design(), predictors, progress));
    slopes.addTo(cells, waves, SEED, progress);
    CellMaps averages = CellMaps.of(cells.design(), eeg);
    CellMaps measured =
        eeg.rows() == erps.epochs().rows() ? averages : CellMaps.of(cells.design(), erps.epochs());
    int[] samples = erps.samples(measureSeconds);
    for (Site site : sites) {
      WaveWindow window =
          new WaveWindow(site, samples[0], samples[samples.length - 1], polarity, areaFraction);
      cells.waves(
          measured, window, new Measure.Place(site.name(), window.span(eeg.time()), false, true));
    }
    ReportSection tests =
        cells.alwaysTold().clusters(averages, true, SEED, input.threads(), progress).section();
    List<Table> tables = List.of(study.counts(), measures);
    JobResult result =
        JobResult.of(study.summary(), tables, waves.figures()).with(cells, folder.isPresent());
    if (folder.isEmpty()) {
      return new Result(cells, result);
    }
    Report report = new Report("Event-related potentials", study.summary());
    progress.warnings().forEach(report.section("Warnings")::warning);

    (cells.design().isStated() ? List.of(tests, waves) : List.of(waves, tests))
        .forEach(report::add);
    report.section("Measures").table(measures).table(study.counts());
    report
        .add(CleaningSection.of(study))
        .section("Methods")
        .methods(Stream.concat(study.trials().history().stream(), cells.steps().stream()).toList());
    Formats.write(
        slopes.after(averages.asTrials()),
        folder.get().path().resolve(DesignResults.ERPS),
        progress);
    List<Table> all = Stream.concat(tables.stream(), cells.tables().stream()).toList();
    return new Result(
        cells,
        result.reportedIn(Optional.of(folder.get().write(report, all, input.threads(), progress))));
  }

  private static void warnOfOverlap(Epochs eeg, Progress progress) {
    TrialTable table = eeg.table();
    if (table.columns().containsKey("next_seconds")
        && table.columns().containsKey("previous_seconds")) {
      double[] next = table.numbers("next_seconds");
      double[] previous = table.numbers("previous_seconds");
      long crowded =
          IntStream.range(0, next.length)
              .filter(
                  trial ->
                      next[trial] < eeg.time().seconds(eeg.time().samples() - 1)
                          || previous[trial] < -eeg.time().startSeconds())
              .count();
      if (10 * crowded > next.length) {
        progress.warn(
            "In "
                + crowded
                + " of "
                + Text.count(next.length, "trial")
                + " another stimulus falls within the window, so the ERPs also hold the response to that. On recordings, --overlap-correction takes it out.");
      }
    }
  }

  private Interval measureSeconds(TimeAxis time, Progress progress) {
    double end = time.seconds(time.samples() - 1);
    if (windowGiven
        || askedSeconds.to() <= time.seconds(time.samples() + 1)
        || end <= askedSeconds.from()) {
      return askedSeconds;
    }
    progress.note(
        "The trials end at " + Text.number(end) + " s, so they are measured up to there.");
    return new Interval(askedSeconds.from(), end);
  }
}
