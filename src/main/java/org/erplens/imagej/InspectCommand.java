package org.erplens.imagej;

import ij.ImagePlus;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.imagej.view.Inspector;
import org.erplens.imagej.view.OpenImages;
import org.erplens.imagej.view.Screen;
import org.erplens.io.imageplus.EegStack;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens the inspector on an image. */
@Plugin(
    type = Command.class,
    name = "inspect",
    label = "Inspect Selection",
    description =
        "Show the scalp map and the curves of whatever rectangle is dragged over an image.",
    visible = false,
    priority = Stage.EXPLAINING - 51)
public final class InspectCommand extends LensCommand {
  @Parameter(
      label = "Image",
      description = "The image to inspect.",
      required = false,
      style = OpenImages.STYLE + "," + Style.COMMON)
  private String image = "";

  @Override
  protected Outcome execute(Progress progress) {
    ImagePlus target = OpenImages.find(image);
    OpenImages.naming(target, () -> EegStack.of(target));
    if (Screen.showsWindows()) {
      Inspector.open(target);
    } else {
      progress.note("The inspector is a window, so it is not opened in batch mode.");
    }
    return Outcome.of("");
  }
}
