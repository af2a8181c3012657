package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.erplens.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the tutorial, and holds them to what the page says that they show. */
class TutorialTest {
  private static final String PROMPT = "./erplens ";

  @Test
  void theFirstStudyGoesAsDescribed(@TempDir Path folder) throws IOException {
    List<String> page = Files.readAllLines(Path.of("docs/tutorial.md"));
    StringBuilder printed = new StringBuilder();
    for (String line : page.stream().filter(text -> text.startsWith(PROMPT)).toList()) {
      String[] words = line.substring(PROMPT.length()).replace("'", "").split(" ");
      for (int at = 1; at < words.length; at++) {
        if (List.of("--input", "--output").contains(words[at - 1])) {
          words[at] = folder.resolve(words[at]).toString();
        }
      }
      printed.append(Cli.ok((Object[]) words).out());
    }

    assertThat(printed)
        .contains(page.stream().filter(line -> line.matches("\\w+ +\\d+ +6")).toList())
        .contains("Interpret the map with care", "Concern (response)", "differ most at Pz")
        .containsPattern("lensnet +0\\.[78]")
        .containsPattern("target peaks at 4[0-4]\\d ms");
    assertThat(List.of("erps", "results", "when", "trials"))
        .allSatisfy(name -> assertThat(folder.resolve(name).resolve("report.html")).exists());
  }
}
