package org.erplens.command.explaining;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.erplens.command.Outcome;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.decoder.TrainedModel;
import org.erplens.explain.check.Verdict;
import org.erplens.runtime.MessageLog;
import org.erplens.study.analysis.Details;
import org.erplens.study.analysis.ModelReport;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.report.ReportFolder;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Says whether a trained model's attribution map means anything. */
@Plugin(
    type = Command.class,
    name = "check",
    label = "Check an Explanation...",
    description = "Test whether a trained model's map of unseen trials can be interpreted.",
    headless = true,
    visible = false,
    priority = Stage.EXPLAINING - 2)
@Section("Output")
public final class CheckCommand extends ExplainingCommand {
  @Parameter(
      label = "Report folder",
      description = "A folder for a report with the checks, figures and tables.",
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
  protected Outcome execute(Progress progress) {
    ReportFolder folder = output.isBlank() ? null : ReportFolder.claim(path(output), overwrite);
    MessageLog log = new MessageLog(progress);
    TrainedModel model = model();
    LoadedStudy study = loadFor(model, log);
    Details details = explain(model, study, log);
    Verdict verdict = details.found().check(model, threads(), log);
    Path page =
        folder == null
            ? null
            : ModelReport.write(folder, model, study, details, verdict, log, threads());
    String checks =
        verdict.checks().stream()
            .map(
                check ->
                    check.question()
                        + " "
                        + check.answer().text().toUpperCase(Locale.ROOT)
                        + "\n  "
                        + check.evidence().replace("\n", "\n  ")
                        + "\n")
            .collect(Collectors.joining());
    return new Outcome(
        checks + "\n" + verdict.text() + (page == null ? "" : "\nReport: " + page),
        Overlays.of(details, verdict),
        List.of(),
        details.found().groupFigures(verdict),
        page);
  }
}
