package org.erplens.command.data;

import java.nio.file.Path;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.InputCommand;
import org.erplens.data.Progress;
import org.erplens.io.Formats;
import org.erplens.io.Source;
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
public final class ConvertCommand extends InputCommand {
  @Parameter(
      label = "Output",
      description = "The file to write. Its ending picks the format: .npz, .tif, .set or .vhdr.",
      required = false,
      persist = false,
      style = Style.SAVE + "," + Style.COMMON + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Override
  protected void validate() {
    super.validate();
    if (!output.isBlank()) {
      Formats.checkWritable(path(output));
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    Source source = source(progress);
    if (output.isBlank()) {
      return Outcome.of("").withImage(source.name(), source.read(progress));
    }
    Path file = signalsOutput(output);
    Formats.write(source.read(progress), file, progress);
    return Outcome.of("Wrote " + file + ".");
  }
}
