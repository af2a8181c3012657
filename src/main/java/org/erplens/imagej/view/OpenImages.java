package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.erplens.data.UserError;
import org.erplens.study.options.Option;
import org.erplens.util.Text;

/** Finds open images by their titles. */
public final class OpenImages {
  /** The style of a text option that names an open image, of any kind. */
  public static final String STYLE = "open-image";

  private static final String FILE = "erplens.file";

  private OpenImages() {}

  /** Whether the option's value is an image's title. */
  public static boolean isChosenBy(Option option) {
    return option.takesImage() || option.has(STYLE);
  }

  public static List<ImagePlus> all() {
    int[] ids = WindowManager.getIDList();
    return ids == null
        ? List.of()
        : Arrays.stream(ids).mapToObj(WindowManager::getImage).filter(Objects::nonNull).toList();
  }

  /** The image with this title, or with this ID as {@code getImageID()} gives it. */
  public static ImagePlus find(String title) {
    if (title.isBlank()) {
      throw UserError.of("No image is open.", "Open one with a command of Plugins > ERP Lens.");
    }
    // A script's current image need not have a window, and wins over others of its title.
    ImagePlus current = WindowManager.getCurrentImage();
    List<ImagePlus> found =
        current != null && current.getTitle().equals(title)
            ? List.of(current)
            : all().stream()
                .filter(
                    image -> image.getTitle().equals(title) || Text.parse(title) == image.getID())
                .toList();
    if (found.size() > 1) {
      throw UserError.of("Several open images are called '" + title + "'.", "Rename one of them.");
    } else if (found.isEmpty()) {
      throw UserError.of(
          "No open image is called '" + title + "'.",
          "It may have been closed or renamed; choose another.");
    }
    return found.get(0);
  }

  /** The result of some work on an image, whose refusal names the image. */
  public static <T> T naming(ImagePlus image, Supplier<T> work) {
    return UserError.naming(image.getTitle(), () -> work.get());
  }

  /**
   * Notes how a recording was read, as the options of a macro, so that its traces can be marked.
   */
  public static void noteFile(ImagePlus image, String options) {
    image.setProp(FILE, image.getWidth() + "x" + image.getHeight() + " " + options);
  }

  /** The options with which an image was read from its file, whatever was done to it since. */
  public static Optional<String> fileOptions(ImagePlus image) {
    return Optional.ofNullable(image.getProp(FILE))
        .map(noted -> noted.substring(noted.indexOf(' ') + 1));
  }

  /**
   * The options that show an image's traces: from its file, as long as it is still the whole
   * recording.
   */
  static String tracesOptions(ImagePlus image) {
    String whole = image.getWidth() + "x" + image.getHeight() + " ";
    String noted = image.getProp(FILE);
    return noted != null && noted.startsWith(whole) && !image.changes
        ? noted.substring(whole.length())
        : "image=" + image.getID();
  }
}
