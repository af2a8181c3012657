package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.erplens.Cli;
import org.erplens.command.LensCommand;
import org.junit.jupiter.api.Test;

class MenuTest {
  @Test
  void pluginsConfigListsExactlyTheCommands() throws IOException {
    Path file = Path.of("plugins.config");
    if (System.getProperty("erplens.rewrite") != null) {
      Files.writeString(file, Menu.config());
    }
    assertThat(Files.readString(file)).isEqualToNormalizingNewlines(Menu.config());
  }

  @Test
  void labelsAreDistinctAndFitImageJsParser() {
    assertThat(Menu.commands().stream().map(LensCommand::label))
        .doesNotHaveDuplicates()
        .allMatch(label -> label.matches("[A-Z][\\w ./()-]+"));
    assertThat(Menu.commands().stream().map(LensCommand::name)).doesNotHaveDuplicates();
  }

  @Test
  void theCommandLineHasNoCommandThatNeedsWindows() {
    assertThat(Cli.refusal("overlay")).contains("no command called");
  }
}
