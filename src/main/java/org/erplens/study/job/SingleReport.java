package org.erplens.study.job;

import java.util.List;
import java.util.stream.Stream;
import org.erplens.data.Step;
import org.erplens.runtime.MessageLog;
import org.erplens.study.design.DesignResults;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.report.CleaningSection;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportSection;

/** The report of a job that has one section of results. */
final class SingleReport {
  private SingleReport() {}

  /** The warnings, the section, the data, and the methods, which end with these steps. */
  static Report of(
      String title,
      LoadedStudy study,
      ReportSection results,
      DesignResults cells,
      List<Step> steps,
      MessageLog log) {
    Report report = new Report(title, study.summary());
    log.warnings().forEach(report.section("Warnings")::warning);
    report
        .add(results)
        .add(cells.section())
        .section("Data")
        .table(study.counts())
        .bullets(log.notes());
    report
        .add(CleaningSection.of(study))
        .section("Methods")
        .methods(
            Stream.of(study.trials().history(), steps, cells.steps())
                .flatMap(List::stream)
                .toList());
    return report;
  }
}
