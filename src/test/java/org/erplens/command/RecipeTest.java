package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Plugins;
import org.erplens.study.recipe.Recipe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
  @TempDir Path folder;

  @Test
  void everyOptionOfEveryRecipeExistsAndEveryCommandTakesItsPart() {
    List<LensCommand> commands = Commands.all();
    for (Recipe recipe : Plugins.all(Recipe.class)) {
      String name = Plugins.about(recipe).name();
      assertThat(recipe.options().keySet())
          .as(name)
          .allMatch(
              flag -> commands.stream().anyMatch(command -> command.option(flag).isPresent()));
      for (String command : List.of("evaluate", "compare", "analyze", "train")) {
        LensCommand prepared =
            Commands.create(command)
                .with("recipe", name)
                .with("output", folder.resolve("out.erpmodel"));
        prepared.prepare();
        assertThat(prepared.values()).containsEntry("model", recipe.options().get("model"));
      }
    }
  }

  @Test
  void aRecipeIsSavedEditedAndRun() throws IOException {
    Path file = folder.resolve("mine.json");
    Cli.ok("recipes", "--recipe", "alvarado2021", "--output", file);
    Files.writeString(
        file,
        "\uFEFF"
            + Files.readString(file).replace("\"sepconv1d\"", "\"lda\"").replace("\"10\"", "2"));
    assertThat(Cli.ok("evaluate", "--recipe", file, "--input", Studies.write(folder)).out())
        .contains("AUC of lda", "20 of 20 folds of the scheme kfold");
    assertThat(Cli.refusal("recipes", "--recipe", "alvarado2021", "--output", file))
        .contains("your edits");
  }

  @Test
  void theSavedRecipeOfFormatOneStillRuns() {
    assertThat(
            Cli.ok(
                    "evaluate",
                    "--recipe",
                    Path.of("test-data", "saved", "recipe-1.json"),
                    "--input",
                    Studies.write(folder))
                .out())
        .contains("AUC of swfp", "6 of 6 folds of the scheme kfold");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'format_version': 2, 'options': 7} | format version 2",
        "{'format_version': 1, 'options': {'fold': 3}} | No command has an option 'fold'",
        "{'format_version': 1, 'options': {'folds': 1}} | at least 2",
        "{'format_version': 1, 'options': {'overwrite': true}} | cannot set 'overwrite'",
        "{'format_version': 1, 'options': {'folds': null}} | not a recipe",
        "{'auc': 1} | not a recipe",
        "[1, | damaged"
      })
  void badFilesAreRefusedByName(String json, String reason) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.json"), json.replace('\'', '"'));
    assertThat(Cli.refusal("evaluate", "--recipe", file, "--input", folder))
        .contains(file.toString(), reason);
  }

  @Test
  void aRecipesSchemeGivesWayAloudButTheUsersDoesNot() {
    Path data = Studies.write(folder);
    Object[] words = {
      "evaluate",
      "--recipe",
      "solon2019",
      "--model",
      "lda",
      "--band",
      "none",
      "--resample",
      "none",
      "--window",
      "0:0.8",
      "--input",
      data
    };
    Cli result = Cli.ok(words);
    assertThat(result.err())
        .contains("leave-experiment-out needs more experiments", "loso was used");
    assertThat(
            Cli.refusal(
                Stream.concat(Stream.of(words), Stream.of("--scheme", "leave-experiment-out"))
                    .toArray()))
        .contains("at least 2 experiments");
  }
}
