package org.erplens.command.explaining;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.AnalysisJob;
import org.erplens.study.options.AnalysisOptions;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The main job: from recordings to a report. */
@Plugin(
    type = Command.class,
    name = "analyze",
    label = "Analyze ERP Study...",
    description =
        "The whole analysis, from recordings to a report: decode the classes, and show what the decoder used.",
    headless = true,
    visible = false,
    priority = Stage.START - 1)
@Makes({Output.EPOCHS, Output.SCALEOGRAMS, Output.ATTRIBUTION, Output.TABLES, Output.REPORT})
public final class AnalyzeCommand extends PlannedCommand<AnalysisJob> {
  private final AnalysisOptions options = new AnalysisOptions();

  @Override
  protected AnalysisJob plan() {
    return options.plan();
  }

  @Override
  protected Outcome execute(AnalysisJob job, Progress progress) {
    return job.run(progress)
        .map(
            done ->
                Overlays.add(
                    Outcome.from(done.shown()),
                    done.analysis().details(),
                    done.analysis().main().verdict(),
                    done.analysis().main().verdict().brief()),
            Outcome::of);
  }
}
