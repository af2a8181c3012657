package org.erplens.study.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.decoder.TrainedModel;
import org.erplens.explain.check.Verdict;
import org.erplens.figure.decoding.AlignmentFigures;
import org.erplens.io.CsvTables;
import org.erplens.runtime.MessageLog;
import org.erplens.study.model.AlignedStudy;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;

/** The report on one trained model's explanation of some trials. */
public final class ModelReport {
  private ModelReport() {}

  /** Writes it into the folder, and returns the page. */
  public static Path write(
      ReportFolder folder,
      AlignedStudy input,
      Details details,
      Verdict verdict,
      MessageLog log,
      int threads) {
    TrainedModel model = input.model();
    LoadedStudy study = input.study();
    Report report = new Report("Explanation of " + model.manifest().model(), study.summary());
    report.add(ExplanationSections.group("Explanation", details.found(), verdict));
    details.addTo(report);
    ReportSection data = report.section("Data");
    log.warnings().forEach(data::warning);
    input.alignment().summary().lines().forEach(data::paragraph);
    AlignmentFigures.of(input.alignment()).forEach(data::figure);
    data.table(study.counts()).table(study.read()).bullets(log.notes());
    report
        .section("Methods")
        .methods(
            Stream.of(model.history(), input.alignment().steps(), details.steps(List.of(verdict)))
                .flatMap(List::stream)
                .toList());
    FindingsFile.write(verdict.findings(), folder.path());
    CsvTables.write(details.trials(), folder.path().resolve("trials.csv"));
    return folder.write(
        report,
        Stream.concat(Stream.of(verdict.table()), details.tables().stream()).toList(),
        threads,
        log);
  }
}
