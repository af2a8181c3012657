package org.erplens.study.recipe;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.io.parse.TextFile;
import org.erplens.runtime.Plugins;
import org.erplens.runtime.Version;

/**
 * A recipe as JSON. A result folder's {@code run.json} has the same two fields, so it is one too.
 *
 * @param options values by flag
 */
public record RecipeFile(int formatVersion, Map<String, String> options) {
  private static final int FORMAT_VERSION = 1;

  /** A run.json lists every input file, and this is room for about 200,000. */
  private static final long MOST_BYTES = 64L << 20;

  /** The options of the plugin with this name, or else of the file at this path. */
  public static Map<String, String> optionsOf(String nameOrPath, Function<String, Path> toPath) {
    return isNamed(nameOrPath)
        ? Plugins.named(Recipe.class, nameOrPath, "recipe").options()
        : read(toPath.apply(nameOrPath));
  }

  /** Whether the text is the name of a plugin rather than a path. */
  public static boolean isNamed(String text) {
    return Plugins.names(Recipe.class).stream().anyMatch(text.strip()::equalsIgnoreCase);
  }

  public static void write(Map<String, String> options, Path file) {
    WholeFile.writeText(file, Json.text(new RecipeFile(FORMAT_VERSION, options)));
  }

  /** The text of a recipe or of a run.json, in whatever encoding an editor saved it. */
  public static String text(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw UserError.in(
            file,
            "It is larger than the "
                + (MOST_BYTES >> 20)
                + " MB that a recipe or run.json may have.",
            "Check that it is the right file.");
      }
      try (BufferedReader in = TextFile.open(file)) {
        return in.lines().collect(Collectors.joining("\n"));
      }
    } catch (UncheckedIOException failure) {
      throw UserError.io(file, Objects.requireNonNull(failure.getCause()));
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
  }

  private static Map<String, String> read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw UserError.in(
          file,
          "There is no recipe of this name, and no such file.",
          "Choose one of "
              + String.join(", ", Plugins.names(Recipe.class))
              + ", or give a saved recipe or a run.json.");
    }
    String text = text(file);
    Version.checkFormat(
        file, "recipe", Json.parse(text, Header.class, file).formatVersion, FORMAT_VERSION);
    RecipeFile recipe = Json.parse(text, RecipeFile.class, file);
    if (recipe.formatVersion < 1 || recipe.options == null || recipe.options.containsValue(null)) {
      throw UserError.in(
          file,
          "This is not a recipe: it needs a format_version, and options that each have a value.",
          "Start from one that 'erplens recipes --recipe NAME --output FILE' writes.");
    }
    return recipe.options;
  }

  /** What every version has, so that a newer one is refused as such and not as damaged. */
  private record Header(int formatVersion) {}
}
