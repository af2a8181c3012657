package org.erplens.command.explaining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.decoder.TrainedModel;
import org.erplens.explain.check.Verdict;
import org.erplens.io.CsvTables;
import org.erplens.io.Formats;
import org.erplens.runtime.MessageLog;
import org.erplens.study.analysis.Details;
import org.erplens.study.analysis.Interpretation;
import org.erplens.study.analysis.ModelReport;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.report.ReportFolder;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gives each sample of each trial its part in a trained model's output. */
@Plugin(
    type = Command.class,
    name = "explain",
    label = "Explain Trials...",
    description = "Find, for each trial, which samples a trained model's output rests on.",
    headless = true,
    visible = false,
    priority = Stage.EXPLAINING - 1)
@Section("Output")
public final class ExplainCommand extends ExplainingCommand {
  @Parameter(
      label = "Output",
      description =
          "The file for the attributions, one per trial in the input's order: .npz, .tif or another format that can be written.",
      required = false,
      persist = false,
      style = Style.SAVE + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Trial table",
      description = "A CSV file with one row per trial: its columns, probabilities and peaks.",
      required = false,
      persist = false,
      style = Style.SAVE)
  private String table = "";

  @Parameter(
      label = "Report folder",
      description = "A folder for a report with the checks, figures and tables.",
      required = false,
      persist = false,
      style = Style.FOLDER)
  private String report = "";

  @Parameter(
      label = "Overwrite the report",
      description = ExplainOptions.OVERWRITE,
      required = false,
      persist = false)
  private boolean overwrite;

  @Override
  protected Outcome execute(Progress progress) {
    Path file = output.isBlank() ? null : signalsOutput(output);
    Path csv = table.isBlank() ? null : csvPath(outputPath(table));
    ReportFolder folder = report.isBlank() ? null : ReportFolder.claim(path(report), overwrite);
    MessageLog log = new MessageLog(progress);
    TrainedModel model = model();
    LoadedStudy study = loadFor(model, log);
    Details details = explain(model, study, log);
    Interpretation found = details.found();
    List<String> lines = new ArrayList<>(List.of(found.explanation().summary()));
    lines.addAll(found.peakSentences());
    if (file != null) {
      Formats.write(found.explanation().attribution(), file, log);
      lines.add("Wrote " + file + ".");
    }
    if (csv != null) {
      CsvTables.write(details.trials(), csv);
      lines.add("Wrote " + csv + ".");
    }
    Verdict verdict = null;
    Path page = null;
    if (folder != null) {
      verdict = found.check(model, threads(), log);
      page = ModelReport.write(folder, model, study, details, verdict, log, threads());
      lines.addAll(List.of(verdict.text(), "Report: " + page));
    }
    Outcome outcome =
        new Outcome(
            String.join("\n", lines), Overlays.of(details, verdict), List.of(), List.of(), page);
    return file == null && csv == null && folder == null
        ? outcome
            .withTable(details.trials())
            .withFigures(found.groupFigures(null))
            .withFigures(details.outcomeFigures())
        : outcome;
  }
}
