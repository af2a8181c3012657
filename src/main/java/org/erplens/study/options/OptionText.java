package org.erplens.study.options;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.erplens.data.Interval;
import org.erplens.data.UserError;
import org.erplens.io.Formats;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Reads the forms of text that many options share. */
public final class OptionText {
  private OptionText() {}

  public static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException failure) {
      throw UserError.of(
          "'" + text + "' cannot be a path here (" + failure.getReason() + ").",
          "Check its spelling; letters beyond ASCII need a UTF-8 locale.");
    }
  }

  /** The path, or none for blank text. */
  public static Optional<Path> optionalPath(String text) {
    return text.isBlank() ? Optional.empty() : Optional.of(path(text));
  }

  /** A file to write. Its name must say what it holds, which also keeps other files safe. */
  public static Optional<Path> fileEnding(String text, String ending) {
    if (!text.isBlank() && !Text.lower(text).endsWith(ending)) {
      throw UserError.in(
          path(text),
          "This output is written as " + ending + ".",
          "Give it a name that ends in " + ending + ".");
    }
    return optionalPath(text);
  }

  /** A file to write signals to, in a format that can be written. */
  public static Optional<Path> signalsFile(String text) {
    optionalPath(text).ifPresent(Formats::checkWritable);
    return optionalPath(text);
  }

  static List<Path> paths(String text) {
    return Text.split(text, Styles.PATH_SEPARATOR).stream().map(OptionText::path).toList();
  }

  /** Whether an option is empty or {@code none}. */
  static boolean isOff(String text) {
    return text.isBlank() || text.strip().equalsIgnoreCase("none");
  }

  /** The constant that a choice such as {@code min-max} stands for. */
  static <E extends Enum<E>> E constant(Class<E> type, String choice) {
    return Enum.valueOf(type, choice.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  static @Nullable Interval interval(String text, String option) {
    return isOff(text) ? null : Interval.parse(text, option);
  }
}
