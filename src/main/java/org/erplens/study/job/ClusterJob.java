package org.erplens.study.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.SubjectClusters;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.explain.ClusterFigures;
import org.erplens.io.Source;
import org.erplens.study.analysis.SavedAttributions;
import org.erplens.study.analysis.StudyAnalysis;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;
import org.erplens.study.results.RunRecord;

/**
 * Groups subjects by the time course of their saved attributions; 0 clusters leaves the number
 * open.
 */
public record ClusterJob(StudyInput input, int clusters, ReportTarget target) {
  /** The attributions of a result folder, or any other path as it is. */
  public static Path attributionsIn(Path path) {
    return Files.exists(path.resolve(RunRecord.FILE))
        ? path.resolve(StudyAnalysis.ATTRIBUTIONS)
        : path;
  }

  public JobResult run(Progress progress) {
    Optional<ReportFolder> folder = target.claim();
    List<Source> sources = input.sources(progress);
    Attribution attribution = SavedAttributions.read(sources, progress);
    ReportSection section = new ReportSection("Clusters");
    List<SubjectClusters> found = new ArrayList<>();
    List<String> obstacles = new ArrayList<>();
    for (ClassMaps maps : ClassMaps.main(attribution)) {
      SubjectClusters.obstacle(maps, clusters)
          .ifPresentOrElse(obstacles::add, () -> found.add(SubjectClusters.of(maps, clusters)));
    }
    if (found.isEmpty()) {
      throw UserError.of(
              obstacles.isEmpty() ? "No trial was explained for its own class." : obstacles.get(0),
              "Give the attributions of more subjects, or ask for fewer --clusters.")
          .at(sources.get(0).place());
    }
    obstacles.forEach(progress::warn);
    obstacles.forEach(section::note);
    found.forEach(grouped -> ClusterFigures.of(grouped, attribution).forEach(section::figure));
    if (!ScalpMaps.canDraw(attribution.channels())) {
      section.note(ScalpMaps.NO_POSITIONS);
    }
    List<Table> tables = List.of(SubjectClusters.table(found));
    Report report =
        new Report(
                "Clusters of subjects",
                "By " + attribution.method() + " of " + attribution.output() + ".")
            .add(section.table(tables.get(0)));
    report.section("Methods").methods(found.get(0).step().after(attribution.history()));
    return JobResult.of("", tables, section.figures())
        .reportedIn(folder.map(place -> place.write(report, tables, input.threads(), progress)));
  }
}
