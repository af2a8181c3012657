package org.erplens.command.data;

import java.nio.file.Path;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.io.Formats;
import org.erplens.io.Source;
import org.erplens.study.options.InputOptions;
import org.erplens.study.options.OptionText;
import org.erplens.study.prepare.StudyInput;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens a file as an image, or writes it in another format. */
@Plugin(
    type = Command.class,
    name = "convert",
    label = "Open or Convert EEG...",
    description = "Open an EEG file as an image, or write it in another format.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 2)
@Makes({Output.RECORDING, Output.EPOCHS, Output.SCALEOGRAMS, Output.ATTRIBUTION})
public final class ConvertCommand extends PlannedCommand<StudyInput> {
  private final InputOptions input = new InputOptions();

  @Parameter(
      label = "Output",
      description = "The file to write. Its ending picks the format: .npz, .tif, .set or .vhdr.",
      required = false,
      style = Style.SAVE + "," + Style.COMMON + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Overwrite",
      description = "Replace the output even if ERP Lens did not write it.",
      required = false)
  private boolean overwrite;

  @Override
  protected StudyInput plan() {
    OptionText.signalsFile(output);
    return input.plan();
  }

  @Override
  protected Outcome execute(StudyInput planned, Progress progress) {
    Source source = planned.only(progress);
    if (output.isBlank()) {
      return Outcome.of("").withImage(source.name(), source.read(progress));
    }
    Path file = planned.output(OptionText.path(output));
    if (!overwrite) {
      Formats.checkReplaceable(file);
    }
    Formats.write(source.read(progress), file, progress);
    return Outcome.of("Wrote " + file + ".");
  }
}
