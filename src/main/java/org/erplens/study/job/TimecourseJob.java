package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.evaluate.timecourse.TimecourseSettings;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.design.DesignRequest;
import org.erplens.stats.split.Splits;
import org.erplens.study.design.DecodingCells;
import org.erplens.study.design.DesignResults;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.timing.TimecourseResults;

/** Decodes the classes at each time, and reports when they differ. */
public record TimecourseJob(
    TrialPlan trials, DesignRequest design, TimecourseSettings settings, ReportTarget target) {
  /** The results, and what there is to show of them. */
  public record Result(TimecourseResults results, DesignResults cells, JobResult shown) {}

  public Result run(Progress listener) {
    MessageLog progress = new MessageLog(listener);
    StudyInput input = trials.input();
    Optional<ReportFolder> folder =
        target.claim(
            input,
            TimecourseResults.CURVES,
            TimecourseResults.GENERALIZATION,
            TimecourseResults.SEARCHLIGHT);
    LoadedStudy study = trials.load(progress);
    Trials eeg = input.naming(study::eeg);
    DesignResults cells = input.naming(() -> new DesignResults(study, design, progress));
    Splits splits = Splits.of(eeg, settings.splits(), settings.seed(), input::placeOf, progress);
    TimecourseResults results =
        input.naming(() -> TimecourseResults.of(eeg, splits, settings, input.threads(), progress));
    DecodingCells.addCurves(cells, results.decoding(), true, input.threads(), progress);
    List<Table> clusters =
        Stream.of(results.clusters()).filter(table -> !table.rows().isEmpty()).toList();
    Optional<Path> page =
        folder.map(
            place -> {
              results.write(place.path(), progress);
              Report report =
                  SingleReport.of(
                      "Decoding in time",
                      study,
                      results.section(),
                      cells,
                      List.of(splits.step(), results.step()),
                      progress);
              return place.write(
                  report,
                  Stream.concat(
                          Stream.of(
                              results.group(),
                              results.clusters(),
                              results.patterns(),
                              study.counts()),
                          cells.tables().stream())
                      .toList(),
                  input.threads(),
                  progress);
            });
    return new Result(
        results,
        cells,
        JobResult.of(
                study.summary() + "\n" + results.summary(),
                folder.isPresent()
                    ? clusters
                    : Stream.concat(Stream.of(results.group()), clusters.stream()).toList(),
                results.figures())
            .with(cells, folder.isPresent())
            .reportedIn(page));
  }
}
