package org.erplens.imagej.dialog;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.LensCommand;
import org.erplens.command.Style;
import org.erplens.data.UserError;
import org.erplens.imagej.view.AttributionLayer;
import org.erplens.imagej.view.OpenImages;
import org.erplens.io.imageplus.EegStack;
import org.erplens.study.options.Option;

/** What a dialog opens with: the values of its last run, and the current image. */
final class Memory {
  private static final String PREFIX = "erplens.";

  private Memory() {}

  static Map<String, String> recall(LensCommand command) {
    Map<String, String> values = new LinkedHashMap<>(defaults(command));
    for (Option option : command.options()) {
      String text = isKept(option) ? Prefs.get(key(command, option), "") : "";
      if (!text.isEmpty()) {
        values.put(option.flag(), text);
      }
    }
    for (Option option : command.options()) {
      if (OpenImages.isChosenBy(option)) {
        likelyImage(command, option)
            .ifPresent(
                image -> {
                  values.put(option.flag(), image.getTitle());
                  values.remove("input");
                });
      }
    }
    return values;
  }

  /** A default output goes into the home folder, since ImageJ's own is no place for results. */
  static Map<String, String> defaults(LensCommand command) {
    return command.options().stream()
        .filter(option -> option.has(Style.SAVE) || option.has(Style.FOLDER))
        .filter(option -> !option.defaultText().isEmpty())
        .collect(
            Collectors.toMap(
                Option::flag,
                option ->
                    Path.of(System.getProperty("user.home"))
                        .resolve(option.defaultText())
                        .toString()));
  }

  static void keep(LensCommand command, Map<String, String> values) {
    for (Option option : command.options()) {
      boolean unused = option.flag().equals("input") && values.containsKey("image");
      if (isKept(option) && !unused) {
        Prefs.set(key(command, option), values.getOrDefault(option.flag(), ""));
      }
    }
  }

  private static Optional<ImagePlus> likelyImage(LensCommand command, Option option) {
    Optional<ImagePlus> current = Optional.ofNullable(WindowManager.getCurrentImage());
    if (command.option("attributions").isPresent()) {
      Optional<Boolean> wanted = Optional.of(option.flag().equals("attributions"));
      return Stream.concat(current.stream(), OpenImages.all().stream())
          .filter(image -> kind(image).equals(wanted))
          .findFirst();
    }
    // An analysis leaves its explanations in front, and those are seldom the next input.
    return current.filter(
        image ->
            !option.takesImage()
                || (kind(image).equals(Optional.of(false))
                    && AttributionLayer.on(image).isEmpty()));
  }

  /** Whether an image holds attributions; empty if it is not known to hold EEG at all. */
  private static Optional<Boolean> kind(ImagePlus image) {
    try {
      return Optional.of(EegStack.of(image).isAttribution());
    } catch (UserError unknown) {
      return Optional.empty();
    }
  }

  // Leave to overwrite is given for one run.
  private static boolean isKept(Option option) {
    return !OpenImages.isChosenBy(option) && !option.flag().equals("overwrite");
  }

  // A study goes through several commands, so each starts from the last one's input.
  private static String key(LensCommand command, Option option) {
    return PREFIX + (option.flag().equals("input") ? "" : command.name() + ".") + option.flag();
  }
}
