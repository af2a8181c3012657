package org.erplens.imagej;

import ij.ImagePlus;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.figure.Figures;
import org.erplens.imagej.view.OpenImages;
import org.erplens.imagej.view.ViewFigure;
import org.erplens.study.options.OptionText;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Saves what an image's window shows. */
@Plugin(
    type = Command.class,
    name = "export",
    label = "Export View...",
    description = "Save what an image's window shows, with its overlay, axes and colour bars.",
    visible = false,
    priority = Stage.EXPLAINING - 53)
public final class ExportCommand extends LensCommand {
  @Parameter(
      label = "Image",
      description = "The image whose view is saved.",
      required = false,
      style = OpenImages.STYLE + "," + Style.COMMON)
  private String image = "";

  @Parameter(
      label = "Output",
      description = "A .png or .svg file.",
      style = Style.SAVE + "," + Style.COMMON)
  private String output = "";

  @Override
  protected void validate() {
    OptionText.fileEnding(output, Text.lower(output).endsWith(".svg") ? ".svg" : ".png");
  }

  @Override
  protected Outcome execute(Progress progress) {
    ImagePlus shown = OpenImages.find(image);
    Figures.write(OpenImages.naming(shown, () -> new ViewFigure(shown)), OptionText.path(output));
    return Outcome.of("Wrote " + output + ".");
  }
}
