package org.erplens.command.explaining;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.ClusterJob;
import org.erplens.study.options.ClustersOption;
import org.erplens.study.options.InputOptions;
import org.erplens.study.options.ReportOptions;
import org.scijava.command.Command;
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
@Makes({Output.TABLES, Output.REPORT})
public final class ClusterCommand extends PlannedCommand<ClusterJob> {
  private final InputOptions input = new InputOptions();
  private final ClustersOption clusters = new ClustersOption();
  private final ReportOptions report = new ReportOptions();

  @Override
  protected ClusterJob plan() {
    return new ClusterJob(
        input.plan(ClusterJob::attributionsIn), clusters.count(), report.target());
  }

  @Override
  protected Outcome execute(ClusterJob job, Progress progress) {
    return Outcome.from(job.run(progress));
  }
}
