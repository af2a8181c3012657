package org.erplens.imagej;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.imagej.view.OpenImages;
import org.erplens.io.imageplus.PlainStacks;
import org.erplens.study.options.OptionText;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes epochs of a stack that another program wrote. */
@Plugin(
    type = Command.class,
    name = "stack-epochs",
    label = "Make Epochs from Stack...",
    description =
        "Read a plain stack as epochs: time to the right, a row per channel, a slice per trial.",
    headless = true,
    visible = false,
    attrs = @Attr(name = Commands.NEEDS_IMAGE),
    priority = Stage.DATA - 50)
@Makes(Output.EPOCHS)
public final class StackEpochsCommand extends LensCommand {
  @Parameter(
      label = "Stack",
      description =
          "An open stack whose values are microvolts. A script may give an ImagePlus or an ImgLib2 image.",
      style = OpenImages.STYLE + "," + Style.COMMON)
  private Object image = "";

  @Parameter(
      label = "Sampling rate (Hz)",
      description = "The sampling rate, which is the number of image columns per second.",
      min = "0.001",
      style = Style.COMMON)
  private @Nullable Double rate;

  @Parameter(
      label = "Labels",
      description =
          "One label per slice, separated by commas. Without them, the slices' own labels are taken.",
      required = false,
      style = Style.COMMON)
  private Object labels = "";

  @Parameter(
      label = "Labels file",
      description = "A text file with one label per line, in place of the labels.",
      required = false,
      style = Style.OPEN + "," + Style.COMMON)
  private String labelsFile = "";

  @Parameter(
      label = "First column (s)",
      description = "The time of the first column, with the event at 0.",
      required = false,
      style = Style.COMMON)
  private double start;

  @Parameter(
      label = "Channel names",
      description = "One name per row from the top, separated by commas.",
      required = false,
      style = Style.COMMON)
  private String channelNames = "";

  @Override
  protected void validate() {
    if (!labels.toString().isBlank() && !labelsFile.isBlank()) {
      throw UserError.of("Both labels and a labels file are given.", "Give one of them.");
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    Object stack = image instanceof String title ? OpenImages.find(title) : image;
    String title = stack instanceof ImagePlus open ? open.getTitle() : "image";
    try {
      Epochs epochs =
          PlainStacks.epochs(
              stack,
              Objects.requireNonNull(rate),
              start,
              Text.split(channelNames, ','),
              labelsOf(stack));
      return Outcome.of("Made " + Text.count(epochs.count(), "epoch") + " of " + title + ".")
          .withImage(
              (stack instanceof ImagePlus open ? open.getShortTitle() : title) + " epochs", epochs);
    } catch (UserError error) {
      throw error.at(title);
    }
  }

  private List<String> labelsOf(Object stack) {
    if (!labels.toString().isBlank()) {
      return Text.split(labels.toString(), ',');
    } else if (!labelsFile.isBlank()) {
      try {
        return Text.split(
            Files.readString(OptionText.path(labelsFile)).replace("\uFEFF", ""), '\n');
      } catch (IOException failure) {
        throw UserError.io(OptionText.path(labelsFile), failure);
      }
    }
    List<String> own =
        stack instanceof ImagePlus open ? PlainStacks.sliceLabels(open) : List.of("");
    if (own.contains("")) {
      throw UserError.of(
          "Not all of its slices have labels.", "Give the labels, or a file of them.");
    }
    return own;
  }
}
