package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.cli.Main;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies that are killed, split up, or short of memory, disk or permission. */
class MishapsTest {
  @TempDir Path folder;
  private Path data;
  private Path out;

  @BeforeEach
  void writeStudy() {
    data = Studies.write(folder);
    out = folder.resolve("out");
  }

  private Object[] words(String command, Path output, Object... more) {
    List<Object> words =
        new ArrayList<>(List.of(command, "--input", data, "--output", output, "--threads", 1));
    words.addAll(
        switch (command) {
          case "compare" -> List.of("--models", "lda,swfp", "--sweep", "balance=none,weights");
          case "analyze" -> List.of("--model", "lda", "--other-models", "swfp");
          default -> List.of("--model", "lda");
        });
    words.addAll(List.of(more));
    return words.toArray();
  }

  private void assertAsUnbroken(String command) throws IOException {
    Path unbroken = folder.resolve("unbroken");
    Cli.ok(words(command, unbroken));
    assertThat(Studies.contents(out))
        .containsKey("predictions.csv")
        .isEqualTo(Studies.contents(unbroken));
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({
    "evaluate, Training, 3, 3 of 10",
    "compare, Training, 25, 25 of 40",
    "analyze, Drawing figures, 2, 20 of 20"
  })
  void aKilledRunBlocksOthersOnlyWhileItLivesAndIsResumedByteForByte(
      String command, String task, int count, String done)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Child.line(
                    List.of(),
                    Child.class,
                    Stream.concat(Stream.of(task, count), Stream.of(words(command, out)))
                        .toArray()))
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(process.inputReader().lines().anyMatch(Child.PAUSED::equals)).isTrue();
      assertThat(Cli.refusal(words(command, out))).contains("Another run is writing");
      assertThat(Cli.refusal(words(command, out, "--shard", "1/2")))
          .contains("Another run is writing");
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("report.html")).doesNotExist();
    Path scratch = Files.writeString(out.resolve("folds/.half-written.part"), "");

    assertThat(Cli.ok(words(command, out)).err()).contains(done + " folds are done already");
    assertAsUnbroken(command);
    assertThat(scratch).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"compare, 20 of 40", "analyze, 10 of 20"})
  void shardsThatKnowOnlyRunJsonMergeIntoTheResultOfOneRun(String command, String half)
      throws IOException {
    Cli.ok(words(command, out, "--shard", "2/2"));
    assertThat(Cli.ok(words(command, out, "--slurm", "--dry-run", "--slurm-tasks", 2)).out())
        .contains("#SBATCH --array=1\n", "'" + command + "' --recipe");
    Path record = out.resolve("run.json");
    assertThat(Cli.ok(command, "--recipe", record, "--output", out, "--shard", "1/2").err())
        .contains(half);
    assertThat(out.resolve("predictions.csv")).doesNotExist();
    assertThat(Cli.ok(command, "--recipe", record, "--output", out).err())
        .containsPattern("(\\d+) of \\1 folds are done");
    assertAsUnbroken(command);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDiskThatTakesNoMoreLeavesTheEarlierResultsWhole() throws IOException, InterruptedException {
    Cli.ok(words("evaluate", out, "--folds", 3));
    Map<String, String> earlier = Studies.contents(out);
    // No file may outgrow a few kilobytes, which fails a write as a full disk does.
    List<String> line = new ArrayList<>(List.of("sh", "-c", "ulimit -f 8 && exec \"$@\"", "sh"));
    line.addAll(Child.line(List.of(), Main.class, words("evaluate", out, "--overwrite")));
    assertPlain(Child.run(line), "free space");
    assertThat(Studies.contents(out.resolve("earlier-results"))).isEqualTo(earlier);
    assertThat(Studies.files(out, ".part")).isEmpty();

    Cli.ok(words("evaluate", out, "--overwrite"));
    assertAsUnbroken("evaluate");
  }

  @Test
  void tooLittleMemoryIsAPlainMessageAndLeavesTheEarlierResults()
      throws IOException, InterruptedException {
    Cli.ok(words("evaluate", out));
    Map<String, String> earlier = Studies.contents(out);
    data = new Bench(folder).write(Bench.recording(200, "10-20", 128, 1), "long.npz");
    // Windows of 60 s are 150 MB of epochs.
    assertPlain(
        Child.run(
            Child.line(
                List.of("-Xmx40m"),
                Main.class,
                words("evaluate", out, "--overwrite", "--window", "0:60"))),
        "-Xmx");
    assertThat(Studies.contents(out)).isEqualTo(earlier);
  }

  @Test
  void aFailureAfterTheEngineStartedKeepsItsExitCode() throws IOException, InterruptedException {
    List<String> offline = List.of("-DOPT_OUT_TRACKING=true", "-Dai.djl.offline=true");
    assertPlain(
        Child.run(Child.line(offline, Main.class, "evaluate", "--input", data, "--folds", 5000)),
        "fewer --folds");
  }

  @Test
  void aReadOnlyFolderIsRefusedBeforeAnyWork() throws IOException {
    Files.createDirectory(out).toFile().setWritable(false);
    assumeFalse(Files.isWritable(out), "This user may write anywhere");
    assertThat(Cli.refusal(words("evaluate", out)))
        .contains(out.toString(), "Nothing may be written");
  }

  private static void assertPlain(Cli result, String remedy) {
    assertThat(result.err()).containsOnlyOnce("Error: ").contains(remedy).doesNotContain("\tat ");
    assertThat(result.exitCode()).isEqualTo(2);
  }
}
