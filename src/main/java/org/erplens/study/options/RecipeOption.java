package org.erplens.study.options;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.erplens.data.UserError;
import org.erplens.study.recipe.RecipeFile;
import org.scijava.plugin.Parameter;

/** A recipe, which gives values to the options that the user leaves alone. */
final class RecipeOption extends OptionGroup {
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
          "A paper's settings (alvarado2021, borra2021, manor2015, marochko2024, solon2019), a saved recipe, or the run.json of a result folder. Options that you give override it.",
      required = false,
      style = Styles.COMMON)
  private String recipe = "";

  RecipeOption() {
    super("Recipe");
  }

  /** The name or path of the recipe; empty if there is none. */
  String name() {
    return recipe.strip();
  }

  @Override
  void preset(Map<String, String> presets) {
    if (recipe.isBlank()) {
      return;
    }
    Map<String, String> values = RecipeFile.optionsOf(recipe, OptionText::path);
    if (!RecipeFile.isNamed(recipe)) {
      values.forEach(this::check);
    }
    presets.putAll(values);
    // What the user chose also wins over a recipe's list of the same thing, and over its input.
    Map.of("model", "models", "scheme", "schemes", "image", "input")
        .forEach(
            (one, list) -> {
              if (all().given(one)) {
                presets.remove(list);
              }
            });
  }

  private void check(String flag, String value) {
    Optional<Option> option = all().find(flag);
    try {
      // A recipe may come from anyone, so it must not choose where files are written.
      if (OF_THE_RUN.contains(flag)
          || option
              .filter(one -> !one.takesText() || one.has(Styles.SAVE) || one.has(Styles.FOLDER))
              .isPresent()) {
        throw UserError.of(
            "A recipe cannot set '" + flag + "'.",
            "Take it out of the file, and give it as an option.");
      } else if (!all().knows(flag)) {
        throw UserError.of(
            "No command has an option '" + flag + "'.",
            "Write it as the help does, without the dashes in front.");
      }
      option.ifPresent(one -> one.parse(value));
    } catch (UserError error) {
      throw error.at(recipe);
    }
  }
}
