package org.erplens.command.explaining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.InputCommand;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.SubjectClusters;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.explain.ClusterFigures;
import org.erplens.io.Source;
import org.erplens.io.Sources;
import org.erplens.study.analysis.SavedAttributions;
import org.erplens.study.analysis.StudyAnalysis;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;
import org.erplens.study.results.RunRecord;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Groups subjects by the time course of their attributions. */
@Plugin(
    type = Command.class,
    name = "cluster",
    label = "Cluster Subjects...",
    description =
        "Group subjects by their attributions, from explain's output or analyze's result folder.",
    headless = true,
    visible = false,
    priority = Stage.EXPLAINING - 4)
@Section("Clustering")
public final class ClusterCommand extends InputCommand {
  @Parameter(
      label = "Clusters",
      description = ExplainOptions.CLUSTERS,
      required = false,
      persist = false,
      min = "0",
      style = Style.COMMON)
  private int clusters;

  @Parameter(
      label = "Report folder",
      description = "A folder for the figures, the table of clusters, and a page that shows them.",
      required = false,
      persist = false,
      style = Style.FOLDER + "," + Style.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite the report",
      description = ExplainOptions.OVERWRITE,
      required = false,
      persist = false)
  private boolean overwrite;

  @Override
  protected List<Source> sources(Progress progress) {
    List<Path> paths =
        inputs().stream()
            .map(
                input ->
                    Files.exists(input.resolve(RunRecord.FILE))
                        ? input.resolve(StudyAnalysis.ATTRIBUTIONS)
                        : input)
            .toList();
    return paths.equals(inputs())
        ? super.sources(progress)
        : Sources.find(paths, readSettings(), "", progress);
  }

  @Override
  protected Outcome execute(Progress progress) {
    ReportFolder folder = output.isBlank() ? null : ReportFolder.claim(path(output), overwrite);
    List<Source> sources = sources(progress);
    Attribution attribution = SavedAttributions.read(sources, progress);
    List<ClassMaps> classes = ClassMaps.main(attribution);
    ReportSection section = new ReportSection("Clusters");
    List<SubjectClusters> found = new ArrayList<>();
    List<String> obstacles = new ArrayList<>();
    for (ClassMaps maps : classes) {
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
    Table table = SubjectClusters.table(found);
    Report report =
        new Report(
                "Clusters of subjects",
                "By " + attribution.method() + " of " + attribution.output() + ".")
            .add(section.table(table));
    report.section("Methods").methods(found.get(0).step().after(attribution.history()));
    Path page = folder == null ? null : folder.write(report, List.of(table), threads(), progress);
    return new Outcome(
        page == null ? "" : "Report: " + page, List.of(), List.of(table), section.figures(), page);
  }
}
