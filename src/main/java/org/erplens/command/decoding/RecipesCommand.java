package org.erplens.command.decoding;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.runtime.Plugins;
import org.erplens.study.options.OptionText;
import org.erplens.study.recipe.Recipe;
import org.erplens.study.recipe.RecipeFile;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Lists the recipes, or shows and saves one. */
@Plugin(
    type = Command.class,
    name = "recipes",
    label = "List or Save Recipes...",
    description = "List the papers' recipes, or save one as a file to edit.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 20)
@Makes(Output.TABLES)
public final class RecipesCommand extends LensCommand {
  @Parameter(
      label = "Recipe",
      description = "The recipe whose options to show. Without it, all are listed.",
      required = false,
      style = Style.COMMON + "," + Style.PLUGINS + "org.erplens.study.recipe.Recipe")
  private String recipe = "";

  @Parameter(
      label = "Save as",
      description = "A new JSON file for the recipe, which --recipe then takes in place of a name.",
      required = false,
      style = Style.COMMON + "," + Style.SAVE)
  private String output = "";

  @Override
  protected void validate() {
    if (recipe.isBlank() && !output.isBlank()) {
      throw UserError.of("There is nothing to save.", "Name a recipe with --recipe.");
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    if (recipe.isBlank()) {
      return Outcome.of("")
          .withTable(
              new Table(
                  "Recipes",
                  List.of("Name", "Description"),
                  Plugins.all(Recipe.class).stream()
                      .map(Plugins::about)
                      .map(about -> List.<Object>of(about.name(), about.description()))
                      .toList()));
    }
    Map<String, String> options = Plugins.named(Recipe.class, recipe, "recipe").options();
    if (!output.isBlank()) {
      Path file = OptionText.path(output);
      if (Files.exists(file)
          && !(Files.isRegularFile(file)
              && RecipeFile.optionsOf(file.toAbsolutePath().toString(), OptionText::path)
                  .equals(options))) {
        throw UserError.in(
            file,
            "It exists already, and may hold your edits.",
            "Give --output another name, or delete it.");
      }
      RecipeFile.write(options, file);
    }
    return Outcome.of(output.isBlank() ? "" : "Saved " + output + ".")
        .withTable(
            new Table(
                recipe,
                List.of("Option", "Value"),
                options.entrySet().stream()
                    .map(option -> List.<Object>of(option.getKey(), option.getValue()))
                    .toList()));
  }
}
