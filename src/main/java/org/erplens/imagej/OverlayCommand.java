package org.erplens.imagej;

import ij.ImagePlus;
import java.util.List;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.imagej.view.AttributionLayer;
import org.erplens.imagej.view.ClassChoice;
import org.erplens.imagej.view.OpenImages;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Draws an open attribution image over the trials that it explains. */
@Plugin(
    type = Command.class,
    name = "overlay",
    label = "Overlay Attributions...",
    description =
        "Draw attributions over the epochs or scaleograms that they explain. The pixels stay as they are.",
    visible = false,
    priority = Stage.EXPLAINING - 50)
public final class OverlayCommand extends LensCommand {
  @Parameter(
      label = "Image",
      description = "The epochs or scaleograms.",
      style = OpenImages.STYLE + "," + Style.COMMON)
  private String image = "";

  @Parameter(
      label = "Attributions",
      description =
          "An open image of attributions. Without one, the overlay that is there is restyled.",
      required = false,
      style = Style.COMMON)
  private @Nullable Signals attributions;

  @Parameter(
      label = "Threshold (%)",
      description = "Attributions below this percentage of the colour bar's maximum are not drawn.",
      required = false,
      min = "0",
      max = "100",
      style = Style.COMMON)
  private int threshold = AttributionLayer.THRESHOLD_PERCENT;

  @Parameter(
      label = "Opacity (%)",
      description = "How much the overlay hides the image.",
      required = false,
      min = "0",
      max = "100",
      style = Style.COMMON)
  private int opacity = AttributionLayer.OPACITY_PERCENT;

  @Parameter(
      label = "Red speaks for",
      description =
          "The class that all trials are coloured for, or 'own' for the class that each was explained for. If it is left empty, the first class after the reference is used where possible.",
      required = false,
      style = Style.COMMON)
  private String forClass = "";

  @Override
  protected void validate() {
    layer();
  }

  @Override
  protected Outcome execute(Progress progress) {
    ImagePlus target = OpenImages.find(image);
    AttributionLayer layer =
        forClass.isBlank() ? layer() : layer().forClass(forClass.strip(), progress);
    layer.restyle(threshold, opacity);
    if (attributions != null || !forClass.isBlank()) {
      int bare = OpenImages.naming(target, () -> layer.putOn(target));
      // A verdict that the image has is on the overlay that it had before.
      AttributionLayer.noteVerdict(target, "");
      if (bare > 0) {
        progress.warn(
            target.getTitle()
                + " has "
                + Text.count(bare, "slice")
                + " that these attributions do not cover.");
      }
    }
    target.updateAndRepaintWindow();
    return Outcome.of("");
  }

  private AttributionLayer layer() {
    if (attributions instanceof Attribution map) {
      ClassChoice choice = new ClassChoice(map, null);
      return new AttributionLayer(choice, choice.usual(), List.of(), Progress.NONE);
    } else if (attributions != null) {
      throw UserError.of(
          "The image given as attributions holds a signal.",
          "Choose one that the explaining commands made.");
    }
    return AttributionLayer.on(OpenImages.find(image))
        .orElseThrow(
            () ->
                UserError.of(
                        "It has no overlay of attributions yet.",
                        "Choose an image of attributions too.")
                    .at(image));
  }
}
