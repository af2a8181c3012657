package org.erplens.command.applying;

import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.OutputFiles;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.evaluate.scan.Sweeps;
import org.erplens.figure.decoding.ScanFigures;
import org.erplens.signal.events.Selection;
import org.erplens.study.model.ModelScan;
import org.erplens.util.Text;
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
public final class ScanCommand extends SlidingCommand {
  private static final int MOST_FIGURES = 12;

  @Parameter(
      label = "Range around events (s)",
      description =
          "Scan only these lags around each event, as FROM:TO such as -1:1. Left empty, the whole recording is scanned.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String range = "";

  @Parameter(
      label = "Output",
      description = "A CSV file with one row per window. The plot is written beside it.",
      required = false,
      persist = false,
      style = Style.SAVE + "," + Style.COMMON)
  private String output = "";

  @Override
  protected void validate() {
    super.validate();
    if (!output.isBlank()) {
      csvPath(path(output));
    }
    if (!range.isBlank()) {
      Interval.parse(range, "--range");
    } else if (!trialChoice().selection().equals(Selection.ALL)) {
      throw UserError.of(
          "--select picks events, and the whole recording is being scanned.",
          "Give a --range around the events, such as -1:1.");
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    OutputFiles files = new OutputFiles(this, output, false);
    if (range.isBlank()) {
      List<ModelScan.Scanned> scans = scan().whole(sources(progress), progress);
      return files.deliver(List.of(ModelScan.table(scans)), shown(scans, progress));
    }
    Sweeps sweeps = scan().around(sources(progress), Interval.parse(range, "--range"), progress);
    return files.deliver(
        List.of(ModelScan.table(sweeps)),
        Outcome.of(
                "Scanned "
                    + sweeps.lags().samples()
                    + " lags around "
                    + Text.count(sweeps.table().size(), "event")
                    + ", every "
                    + Text.number(1000 / sweeps.lags().rateHz())
                    + " ms.")
            .withTable(ModelScan.peaks(sweeps))
            .withFigures(List.of(ScanFigures.around(sweeps)))
            .withImage("Decoder output by trial and lag", sweeps.image()));
  }

  private static Outcome shown(List<ModelScan.Scanned> scans, Progress progress) {
    Outcome outcome =
        Outcome.of(
            "Scanned "
                + Text.count(
                    scans.stream().mapToLong(scan -> scan.trace().decoded().length).sum(), "window")
                + " of "
                + Text.count(scans.size(), "recording")
                + ", one every "
                + Text.number(1000 * scans.get(0).trace().seconds(1))
                + " ms.");
    if (scans.size() > MOST_FIGURES) {
      progress.note(
          "Only the first " + MOST_FIGURES + " recordings are plotted; the table has all.");
    }
    for (ModelScan.Scanned scan : scans.subList(0, Math.min(MOST_FIGURES, scans.size()))) {
      if (scan.recording().isPresent()) {
        outcome = outcome.withImage(scan.name() + " as decoded", scan.recording().get());
      }
      outcome =
          outcome
              .withImage("Decoder output for " + scan.name(), scan.trace().aligned())
              .withFigures(
                  List.of(
                      ScanFigures.trace(
                          scans.size() == 1 ? "trace" : "trace-" + scan.name(),
                          scan.name(),
                          scan.trace())));
    }
    return outcome;
  }
}
