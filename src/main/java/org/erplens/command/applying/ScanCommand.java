package org.erplens.command.applying;

import java.util.Optional;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.study.job.ScanJob;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.OptionText;
import org.erplens.study.options.StepOption;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Slides a trained model over whole recordings, or around their events. */
@Plugin(
    type = Command.class,
    name = "scan",
    label = "Scan Recording...",
    description = "Slide a trained model over continuous EEG.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 7)
@Makes(Output.TABLES)
public final class ScanCommand extends PlannedCommand<ScanJob> {
  private final ModelOptions model = new ModelOptions();
  private final StepOption step = new StepOption();

  @Parameter(
      label = "Range around events (s)",
      description =
          "Scan only these lags around each event, as FROM:TO such as -1:1. Left empty, the whole recording is scanned.",
      required = false,
      style = Style.COMMON)
  private String range = "";

  @Parameter(
      label = "Output",
      description = "A CSV file with one row per window. The plot is written beside it.",
      required = false,
      style = Style.SAVE + "," + Style.COMMON)
  private String output = "";

  @Override
  protected ScanJob plan() {
    Optional<Interval> lags =
        range.isBlank() ? Optional.empty() : Optional.of(Interval.parse(range, "--range"));
    return new ScanJob(model.plan(), step.samples(), lags, OptionText.fileEnding(output, ".csv"));
  }

  @Override
  protected Outcome execute(ScanJob job, Progress progress) {
    ScanJob.Result result = job.run(progress);
    return Outcome.from(result.shown()).withImages(Outcome.Shown.all(result.images(), ""));
  }
}
