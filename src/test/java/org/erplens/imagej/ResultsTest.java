package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.command.Commands;
import org.erplens.command.Outcome;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.io.Formats;
import org.erplens.io.imageplus.EegStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.io.IOService;
import org.scijava.io.location.FileLocation;

class ResultsTest {
  @TempDir private Path folder;

  @Test
  void aMacroReadsTablesAndFindingsOfANewRunAndOfItsFolderWithNoWindow() throws IOException {
    Cli.ok(
        "simulate",
        "--subjects",
        1,
        "--trials",
        90,
        "--montage",
        8,
        "--rate",
        128,
        "--distractors",
        false,
        "--effect",
        3,
        "--output",
        folder.resolve("study"));
    Path out = folder.resolve("out");
    Outcome fresh =
        Commands.create("analyze")
            .with("input", folder.resolve("study"))
            .with("model", "lda")
            .with("other-models", "none")
            .with("output", out)
            .reportingTo(Progress.NONE)
            .call();
    Outcome saved = new ResultsCommand().with("folder", out).reportingTo(Progress.NONE).call();
    Results.keep("results", saved);

    assertThat(Results.size(out + "/predictions.csv"))
        .isEqualTo(String.valueOf(Files.readAllLines(out.resolve("predictions.csv")).size() - 1));
    assertThat(Results.get("Predictions", "subject", "0")).isEqualTo("sub-01");
    assertThat(out.resolve("findings.json"))
        .content()
        .contains(
            "\"verdict\": \"" + Results.finding("verdict"),
            "\"peak_ms\": " + Results.finding("effects.0.peak_ms"));
    assertThatThrownBy(() -> Results.get("Predictions", "auc", "0"))
        .hasMessageContaining("p_target");
    assertThat(saved.figures()).hasSameSizeAs(fresh.figures());
    assertThat(saved.images().get(0).data().planes().get(4))
        .isEqualTo(fresh.images().get(0).data().planes().get(4));

    Cli.ok(
        "mark",
        "--input",
        folder.resolve("study/sub-01.npz"),
        "--action",
        "bad-channel",
        "--name",
        "Pz");
    assertThat(new ResultsCommand().with("folder", out).reportingTo(Progress.NONE).call().images())
        .extracting(Outcome.Shown::title)
        .containsExactly("Attributions");
  }

  @Test
  void sciJavaOpensEegButNotTheXrayFormatOfTheSameEnding() throws IOException {
    Path file = folder.resolve("one.vhdr");
    Formats.write(Simulated.recording(Simulated.small(1, 10)), file, Progress.NONE);
    try (Context context = new Context(IOService.class)) {
      IOService files = context.service(IOService.class);

      assertThat(EegStack.of((ImagePlus) files.open(file.toString())).isRecording()).isTrue();
      assertThat(
              new EegOpener()
                  .supportsOpen(
                      new FileLocation(
                          Files.writeString(folder.resolve("x.edf"), "{\nHeaderID = 1").toFile())))
          .isFalse();
    }
  }

  @Test
  void aTableOutlastsOtherCommandsOfItsMacroButNotItsOwnNextRunOrAnotherMacro()
      throws InterruptedException {
    Outcome scores =
        Outcome.of("").withTable(new Table("Scores", List.of("AUC"), List.of(List.of(0.9))));
    Results.begin("evaluate");
    Results.keep("evaluate", scores);
    Results.begin("epoch");
    assertThat(Results.tables()).isEqualTo("Scores");
    Results.begin("evaluate");
    assertThat(Results.tables()).isEmpty();
    Results.keep("evaluate", scores);
    Thread other = new Thread(() -> Results.begin("epoch"));
    other.start();
    other.join();
    assertThat(Results.tables()).isEmpty();
  }
}
