package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.runtime.Plugins;
import org.erplens.signal.Channels;
import org.erplens.study.recipe.Recipe;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void aRecipeIsReadAsEditorsSaveIt(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mine.json"),
            "{\"format_version\": 1,\r\n\"options\": {\"classes\": \"häufig=1;selten=2\"}}",
            Charset.forName(encoding));
    LensCommand command = Commands.create("evaluate").with("recipe", file);
    command.prepare();
    assertThat(command.values()).containsEntry("classes", "häufig=1;selten=2");
  }

  @Test
  void aRecipeCannotChooseWhereAFileIsWritten() {
    Path file =
        new Bench(folder)
            .text(
                "theirs.json",
                "{\"format_version\": 1, \"options\": {\"report\": \"../index.html\"}}");
    assertThat(
            Cli.refusal(
                "clean", "--recipe", file, "--input", folder, "--output", folder.resolve("clean")))
        .contains("cannot set 'report'");
  }

  @ParameterizedTest
  @CsvSource({"10-10, CPz, CPz", "10-10, FCz, FCz", "10-10, '', ''", "32, '', ''", "10-20, '', ''"})
  void borraRecoversAReferenceOnlyWhereTheCapHasAGapForIt(
      String cap, String gap, String recovered) {
    Recording whole = Bench.recording(20, cap, 128, 1);
    Recording recorded =
        whole.selectChannels(
            Channels.where(whole.channels(), channel -> !channel.name().equals(gap)));
    List<Outcome.Shown> cleaned =
        Commands.create("clean")
            .with("recipe", "borra2021")
            .with("ica", "none")
            .with("bad-channels", "none")
            .with("drop-channels", "Cz")
            .with("image", recorded)
            .reportingTo(Progress.NONE)
            .call()
            .images();
    assertThat(
            ChannelNames.missing(
                recorded.channels(), Channel.names(cleaned.get(0).data().channels())))
        .isEqualTo(Text.split(recovered, ','));
    assertThat(Channel.names(cleaned.get(0).data().channels())).doesNotContain("Cz");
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
        "{'format_version': 1, 'options': {'dryRun': true}} | No command has an option 'dryRun'",
        "{'format_version': 1, 'options': {'image': 1}} | cannot set 'image'",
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
