package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Region;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.explain.cells.ChannelDifferences;
import org.erplens.explain.measure.MeasureSettings;
import org.erplens.io.CsvTables;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Channels;
import org.erplens.signal.Normalization;
import org.erplens.stats.design.DesignRequest;
import org.erplens.study.design.DesignResults;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;
import org.erplens.study.timing.MeasureCells;
import org.erplens.study.timing.MeasureResults;

/** Measures the latency and amplitude of a component in single trials, and reports them. */
public record MeasureJob(
    TrialPlan trials, DesignRequest design, MeasureSettings settings, ReportTarget target) {
  /** The results, and what there is to show of them. */
  public record Result(MeasureResults results, DesignResults cells, JobResult shown) {}

  public MeasureJob {
    if (trials.preprocessing().scaleogram() != null
        || trials.preprocessing().normalization() != Normalization.NONE) {
      throw UserError.of(
          "Latency and amplitude are measured on waves in microvolts.",
          "Leave out --freqs and --normalize.");
    }
  }

  public Result run(Progress listener) {
    MessageLog progress = new MessageLog(listener);
    StudyInput input = trials.input();
    Optional<ReportFolder> folder = target.claim(input, MeasureResults.TRIALS);
    LoadedStudy study = trials.load(progress);
    DesignResults cells = input.naming(() -> new DesignResults(study, design, progress));
    Region region = settings.region();
    Epochs eeg =
        ChannelDifferences.added(
            (Epochs) Channels.eegOnly(study.epochs()),
            region == null ? List.of() : region.channels());
    MeasureResults results =
        input.naming(
            () -> MeasureResults.of(eeg, cells.design(), settings, input.threads(), progress));
    MeasureCells.addTo(cells, results.measured(), true);
    ReportSection section = results.section(true);
    Optional<Path> page =
        folder.map(
            place -> {
              CsvTables.write(results.trials(), place.path().resolve(MeasureResults.TRIALS));
              return place.write(
                  SingleReport.of(
                      "Single-trial measures",
                      study,
                      section,
                      cells,
                      List.of(results.step()),
                      progress),
                  Stream.of(results.tables(), List.of(study.counts()), cells.tables())
                      .flatMap(List::stream)
                      .toList(),
                  input.threads(),
                  progress);
            });
    List<Table> tables =
        Stream.concat(
                folder.isPresent() ? Stream.empty() : Stream.of(results.trials()),
                Stream.of(results.subjects(), results.regression(), results.jointRegression()))
            .filter(table -> !table.rows().isEmpty())
            .toList();
    return new Result(
        results,
        cells,
        JobResult.of(study.summary() + "\n" + results.summary(), tables, section.figures())
            .with(cells, folder.isPresent())
            .reportedIn(page));
  }
}
