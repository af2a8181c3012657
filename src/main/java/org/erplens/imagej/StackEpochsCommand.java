package org.erplens.imagej;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.imagej.view.OpenImages;
import org.erplens.io.tiff.PlainStacks;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes epochs of a stack that another program wrote. */
@Plugin(
    type = Command.class,
    name = "stack-epochs",
    label = "Make Epochs from Stack...",
    description =
        "Read a plain stack as epochs: time to the right, a row per channel, a slice per trial.",
    visible = false,
    priority = Stage.DATA - 50)
public final class StackEpochsCommand extends LensCommand {
  @Parameter(
      label = "Stack",
      description = "An open stack whose values are microvolts.",
      persist = false,
      style = OpenImages.STYLE + "," + Style.COMMON)
  private String image = "";

  @Parameter(
      label = "Sampling rate (Hz)",
      description = "The columns per second.",
      persist = false,
      min = "0.001",
      style = Style.COMMON)
  private @Nullable Double rate;

  @Parameter(
      label = "Labels",
      description =
          "One label per slice, separated by commas. Without them, the slices' own labels are taken.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String labels = "";

  @Parameter(
      label = "Labels file",
      description = "A text file with one label per line, in place of the labels.",
      required = false,
      persist = false,
      style = Style.OPEN + "," + Style.COMMON)
  private String labelsFile = "";

  @Parameter(
      label = "First column (s)",
      description = "The time of the first column, with the event at 0.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private double start;

  @Parameter(
      label = "Channel names",
      description = "One name per row from the top, separated by commas.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String channelNames = "";

  @Override
  protected void validate() {
    if (!labels.isBlank() && !labelsFile.isBlank()) {
      throw UserError.of("Both labels and a labels file are given.", "Give one of them.");
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    ImagePlus stack = OpenImages.find(image);
    List<Channel> channels =
        channelNames.isBlank()
            ? Channel.numbered(stack.getHeight())
            : Text.split(channelNames, ',').stream().map(Channel::named).toList();
    Epochs epochs =
        OpenImages.naming(
            stack,
            () ->
                PlainStacks.epochs(
                    stack, Objects.requireNonNull(rate), start, channels, labelsOf(stack)));
    return Outcome.of(
            "Made " + Text.count(epochs.count(), "epoch") + " of " + stack.getTitle() + ".")
        .withImage(stack.getShortTitle() + " epochs", epochs);
  }

  private List<String> labelsOf(ImagePlus stack) {
    if (!labels.isBlank()) {
      return Text.split(labels, ',');
    } else if (!labelsFile.isBlank()) {
      try {
        return Text.split(Files.readString(path(labelsFile)).replace("\uFEFF", ""), '\n');
      } catch (IOException failure) {
        throw UserError.io(path(labelsFile), failure);
      }
    }
    List<String> own = PlainStacks.sliceLabels(stack);
    if (own.contains("")) {
      throw UserError.of(
          "Not all of its slices have labels.", "Give the labels, or a file of them.");
    }
    return own;
  }
}
