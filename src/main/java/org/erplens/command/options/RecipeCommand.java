package org.erplens.command.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.command.Option;
import org.erplens.command.Section;
import org.erplens.command.Style;
import org.erplens.data.UserError;
import org.erplens.study.recipe.RecipeFile;
import org.scijava.plugin.Parameter;

/** A command whose options can come from a recipe. */
@Section("Recipe")
public abstract class RecipeCommand extends InputCommand {
  /**
   * Options that say where and how a job runs. They change no result, and no recipe may set them.
   */
  static final Set<String> OF_THE_RUN =
      Set.of(
          "recipe",
          "output",
          "overwrite",
          "threads",
          "shard",
          "dry-run",
          "slurm",
          "slurm-partition",
          "slurm-time",
          "slurm-memory",
          "slurm-gpus",
          "slurm-tasks",
          "slurm-options");

  @Parameter(
      label = "Recipe",
      description =
          "A paper's settings (alvarado2021, borra2021, manor2015, marochko2024, solon2019), a saved recipe, or the run.json of a result folder. Options that are given win over it.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String recipe = "";

  @Override
  protected Map<String, String> presets() {
    if (recipe.isBlank()) {
      return Map.of();
    }
    Map<String, String> options =
        new LinkedHashMap<>(RecipeFile.optionsOf(recipe, LensCommand::path));
    if (!RecipeFile.isNamed(recipe)) {
      options.forEach(this::checkPreset);
    }
    // What the user chose also wins over a recipe's list of the same thing, and over its input.
    Map.of("model", "models", "scheme", "schemes", "image", "input")
        .forEach(
            (given, list) -> {
              if (given(given)) {
                options.remove(list);
              }
            });
    return options;
  }

  /** The name or path of the recipe; empty if there is none. */
  protected final String recipe() {
    return recipe.strip();
  }

  /** The options that the user or a recipe chose and that shape the result, with paths in full. */
  protected final Map<String, String> chosenOptions() {
    Map<String, String> chosen = new LinkedHashMap<>();
    for (Option option : options()) {
      if (!option.takesImage() && chosen(option.name()) && !OF_THE_RUN.contains(option.flag())) {
        String text = valueOf(option);
        chosen.put(
            option.flag(),
            !namesFiles(option)
                ? text
                : paths(option).stream()
                    .map(file -> file.toAbsolutePath().toString())
                    .collect(Collectors.joining(String.valueOf(Style.PATH_SEPARATOR))));
      }
    }
    return chosen;
  }

  static boolean namesFiles(Option option) {
    return option.has(Style.INPUTS) || option.has(Style.OPEN);
  }

  private void checkPreset(String flag, String value) {
    // A recipe may come from anyone, so it must not choose where files are written.
    if (OF_THE_RUN.contains(flag)
        || option(flag)
            .filter(
                option -> option.takesImage() || option.has(Style.SAVE) || option.has(Style.FOLDER))
            .isPresent()) {
      throw UserError.of(
              "A recipe cannot set '" + flag + "'.",
              "Take it out of the file, and give it as an option.")
          .at(recipe);
    } else if (!hasFlag(this, flag)
        && Commands.all().stream().noneMatch(command -> hasFlag(command, flag))) {
      throw UserError.of(
              "No command has an option '" + flag + "'.",
              "Write it as the help does, without the dashes in front.")
          .at(recipe);
    }
    try {
      option(flag).ifPresent(option -> option.parse(value));
    } catch (UserError error) {
      throw error.at(recipe);
    }
  }

  private static boolean hasFlag(LensCommand command, String flag) {
    return command.options().stream().anyMatch(option -> option.flag().equals(flag));
  }
}
