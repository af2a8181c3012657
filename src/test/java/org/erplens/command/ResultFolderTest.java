package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.erplens.Cli;
import org.erplens.Loading;
import org.erplens.Simulated;
import org.erplens.Toy;
import org.erplens.command.decoding.EvaluateCommand;
import org.erplens.data.Cancelled;
import org.erplens.data.Progress;
import org.erplens.evaluate.Messages;
import org.erplens.io.Formats;
import org.erplens.io.Json;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.results.RunRecord;
import org.erplens.study.slurm.PreparedStudy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
  private static final Path SAVED = Path.of("test-data", "saved");

  @TempDir Path folder;
  private Path data;
  private Path out;

  @BeforeEach
  void writeStudy() {
    data = Studies.write(folder);
    out = folder.resolve("out");
  }

  private String unbroken(Object... more) throws IOException {
    Path other = folder.resolve("unbroken");
    Cli.ok(Studies.evaluate(data, other, more));
    return Studies.predictions(other);
  }

  /** Runs until so many folds are done, and then does something in the middle of the run. */
  private void runUntil(int folds, LensCommand command, Runnable interruption) {
    command
        .with("input", data)
        .with("output", out)
        .with("model", "lda")
        .with("threads", 1)
        .reportingTo(
            new Progress() {
              @Override
              public void advance(String task, long done, long total) {
                if (task.equals("Training") && done == folds) {
                  interruption.run();
                }
              }
            })
        .call();
  }

  private void cancelAfter(int folds, LensCommand command) {
    assertThatThrownBy(
            () ->
                runUntil(
                    folds,
                    command,
                    () -> {
                      throw new Cancelled();
                    }))
        .isInstanceOf(Cancelled.class);
  }

  @Test
  void aSecondRunInTheSameProcessIsRefused() {
    List<String> refusals = new ArrayList<>();
    runUntil(
        2, new EvaluateCommand(), () -> refusals.add(Cli.refusal(Studies.evaluate(data, out))));
    assertThat(refusals).singleElement().asString().contains("Another run is writing");
  }

  @Test
  void aCancelledRunGoesOnAndRedoesWhatIsDamaged() throws IOException {
    cancelAfter(4, new EvaluateCommand());
    Files.writeString(out.resolve("folds/1-lda-blocks/fold-001.json"), "{\"format_version\": 1");
    Files.delete(out.resolve("models/fold-002.erpmodel"));
    assertThat(Cli.ok(Studies.evaluate(data, out)).err())
        .contains("2 of 10 folds are done already");
    assertThat(Studies.predictions(out)).isEqualTo(unbroken());
    assertThat(out.resolve("report.html")).content().doesNotContain("done already");
  }

  @Test
  void changedSettingsAndInputsAreNamedAndNeverMixedIn() throws IOException {
    cancelAfter(4, new EvaluateCommand());
    assertThat(Cli.refusal(Studies.evaluate(data, out, "--folds", 4)))
        .contains(out.toString(), "--folds was not given", "--overwrite");
    Formats.write(Toy.study(1, 60, 30, 1, 2), data.resolve("S1.npz"), Progress.NONE);
    assertThat(Cli.refusal(Studies.evaluate(data, out))).contains("S1.npz has changed");
    assertThat(Cli.ok(Studies.evaluate(data, out, "--overwrite")).err())
        .doesNotContain("done already");
    assertThat(Studies.predictions(out)).isEqualTo(unbroken());
  }

  @Test
  void overwritingKeepsEarlierResultsUntilTheNewAreWholeAndOtherFilesForever() throws IOException {
    Cli.ok(Studies.evaluate(data, out));
    String earlier = Studies.predictions(out);
    Path notes = Files.writeString(out.resolve("notes.txt"), "mine");
    cancelAfter(1, new EvaluateCommand().with("folds", 4).with("overwrite", true));
    cancelAfter(1, new EvaluateCommand().with("folds", 3).with("overwrite", true));
    assertThat(Studies.predictions(out.resolve("earlier-results"))).isEqualTo(earlier);
    assertThat(Cli.ok(Studies.evaluate(data, out, "--folds", 3, "--overwrite")).err())
        .contains("1 of 6 folds");
    assertThat(out.resolve("earlier-results")).doesNotExist();
    assertThat(Studies.files(out, ".erpmodel")).hasSize(6);
    assertThat(notes).hasContent("mine");
  }

  @Test
  void foreignResultsInputsAndFilesAreLeftAlone() throws IOException {
    Files.createDirectories(out);
    Path foreign = Files.writeString(out.resolve("predictions.csv"), "theirs");
    assertThat(Cli.refusal(Studies.evaluate(data, out))).contains("holds other results");
    assertThat(Cli.refusal(Studies.evaluate(data, foreign))).contains("This is a file");
    assertThat(foreign).hasContent("theirs");
    assertThat(Cli.refusal(Studies.evaluate(data, data))).contains("This is the input");
    Path inside = Files.move(data, out.resolve("models"));
    assertThat(Cli.refusal(Studies.evaluate(inside, out, "--overwrite")))
        .contains("inputs are never overwritten");
  }

  @Test
  void foldersOfTheUsersAreNeverDeletedWhateverTheirNames() throws IOException {
    Path drawing = new Bench(out).text("figures/figure-1.svg", "mine");
    assertThat(Cli.refusal(Studies.evaluate(data, out, "--overwrite")))
        .contains("figures", "did not make this");

    Files.move(drawing.getParent(), out.resolve("earlier-results"));
    Cli.ok(Studies.evaluate(data, out));
    assertThat(Cli.refusal(Studies.evaluate(data, out, "--overwrite")))
        .contains("earlier-results", "did not make this");
    assertThat(out.resolve("earlier-results/figure-1.svg")).hasContent("mine");
  }

  @Test
  void anEditedStudyFileIsAChangedInput() {
    Bench bench = new Bench(folder);
    String text =
        "{\"format_version\": 1, \"experiments\": [{\"name\": \"a\", \"input\": \"data\", \"select\": \"onset>%d\"}]}";
    Cli.ok(Studies.evaluate(bench.text("study.json", text.formatted(1)), out));
    assertThat(Cli.refusal(Studies.evaluate(bench.text("study.json", text.formatted(9)), out)))
        .contains("study.json has changed");
  }

  @Test
  void aSkippedFileIsRecordedInTheReport() {
    new Bench(data).text("S3.npz", "no archive");
    assertThat(Cli.refusal(Studies.evaluate(data, out))).contains("S3.npz", "--skip-unreadable");
    Cli.ok(Studies.evaluate(data, out, "--skip-unreadable"));
    assertThat(out.resolve("report.html"))
        .content()
        .containsPattern("Left out as unreadable: .*S3.npz");
  }

  @Test
  void aFailedWriteIsAPlainMessageAndLosesNoFold() throws IOException {
    cancelAfter(2, new EvaluateCommand());
    Path obstacle = Files.createDirectory(out.resolve("models/fold-005.erpmodel"));
    assertThat(Cli.refusal(Studies.evaluate(data, out, "--threads", 1)))
        .contains(obstacle.toString());
    Files.delete(obstacle);
    assertThat(Cli.ok(Studies.evaluate(data, out)).err()).contains("4 of 10 folds");
  }

  @Test
  void runJsonAloneRepeatsAStudyAndTellsIfTheInputChanged() throws IOException {
    Cli.ok(Studies.evaluate(data, out, "--scheme", "holdout", "--seed", 7));
    Path record = Files.copy(out.resolve("run.json"), folder.resolve("kept.json"));
    assertThat(Cli.ok("evaluate", "--recipe", record, "--output", folder.resolve("again")).err())
        .doesNotContain("exact repeat");
    assertThat(Studies.predictions(folder.resolve("again"))).isEqualTo(Studies.predictions(out));
    assertThat(Cli.ok("compare", "--recipe", record, "--models", "lda,swfp").err())
        .contains("the command was evaluate");

    Files.delete(data.resolve("S2.npz"));
    assertThat(Cli.ok("evaluate", "--recipe", record).err())
        .contains("not an exact repeat", "S2.npz is no longer an input");
  }

  @Test
  void shardsMergeIntoTheResultOfOneRun() throws IOException {
    Cli.ok(Studies.evaluate(data, out, "--shard", "3/3"));
    Cli.ok(Studies.evaluate(data, out, "--shard", "1/3"));
    assertThat(out.resolve("predictions.csv")).doesNotExist();
    assertThat(Cli.refusal(Studies.evaluate(data, out, "--shard", "2/3", "--seed", 2)))
        .contains("--seed");
    assertThat(Cli.refusal(Studies.evaluate(data, out, "--shard", "0/3"))).contains("from 1 to N");
    assertThat(
            Cli.ok(Studies.evaluate(data, out, "--slurm", "--dry-run", "--slurm-tasks", 3)).out())
        .contains("#SBATCH --array=2\n");
    assertThat(Cli.ok(Studies.evaluate(data, out)).err()).contains("7 of 10 folds");
    assertThat(Studies.predictions(out)).isEqualTo(unbroken());
  }

  @ParameterizedTest
  @ValueSource(strings = {"toeplitz", "stack", "lensnet-group"})
  void theNewerDecodersShardAndResumeToTheResultOfOneRun(String model) throws IOException {
    Object[] options = {"--model", model, "--passes", 2, "--folds", 2};
    Cli.ok(
        Studies.evaluate(
            data, out, "--model", model, "--passes", 2, "--folds", 2, "--shard", "2/2"));
    assertThat(out.resolve("predictions.csv")).doesNotExist();
    List<Path> done = Studies.files(out.resolve("folds"), ".json");
    Files.writeString(done.get(0), "{");
    assertThat(Cli.ok(Studies.evaluate(data, out, options)).err())
        .contains((done.size() - 1) + " of " + 2 * done.size() + " folds");
    assertThat(Studies.predictions(out)).isEqualTo(unbroken(options));
    assertThat(out.resolve("models/fold-004.erpmodel"))
        .hasSameBinaryContentAs(folder.resolve("unbroken/models/fold-004.erpmodel"));
  }

  @Test
  void aDryRunPrintsQuotedScriptsAndWritesNothing() {
    Path odd = folder.resolve("it's $(odd)");
    assertThat(
            Cli.ok(
                    Studies.evaluate(
                        data,
                        odd,
                        "--slurm",
                        "--dry-run",
                        "--slurm-partition",
                        "gpu",
                        "--slurm-time",
                        "1:30:00",
                        "--slurm-memory",
                        "8G",
                        "--slurm-gpus",
                        1,
                        "--threads",
                        4,
                        "--slurm-options=--account=lab"))
                .out())
        .contains(
            "--array=1-10\n",
            "--partition=gpu\n",
            "--time=1:30:00\n",
            "--mem=8G\n",
            "--gres=gpu:1\n",
            "--cpus-per-task=4\n",
            "--account=lab\n",
            "it'\\''s $(odd)'");
    assertThat(odd).doesNotExist();
    assertThat(
            Cli.refusal(
                Studies.evaluate(data, odd, "--slurm", "--dry-run", "--slurm-partition", "a\nb")))
        .contains("--slurm-partition");
  }

  @Test
  void aTaskWithTwoGpusRunsAProcessOnEachAndTheMergeAsksForNone() throws Exception {
    String[] scripts =
        Cli.ok(
                Studies.evaluate(
                    data,
                    folder.resolve("two"),
                    "--slurm",
                    "--dry-run",
                    "--slurm-gpus",
                    "a100:2",
                    "--slurm-memory",
                    "10G",
                    "--slurm-tasks",
                    3))
            .out()
            .split("# merge.sh");
    assertThat(scripts[0]).contains("--gres=gpu:a100:2\n", "'-Xmx3072m'");
    assertThat(scripts[1]).contains("'-Xmx6144m'").doesNotContain("--gres");

    assumeFalse(OS.WINDOWS.isCurrentOs(), "The scripts need a POSIX shell");
    String standIn =
        scripts[0].replaceFirst(
            "(?s)'[^']*bin/java'.*--shard", "sh -c 'echo \\$CUDA_VISIBLE_DEVICES \\$0; exit 7'");
    ProcessBuilder shell = new ProcessBuilder("/bin/sh", "-c", standIn);
    shell.environment().put("CUDA_VISIBLE_DEVICES", "4,6");
    shell.environment().put("SLURM_ARRAY_TASK_ID", "2");
    Process task = shell.start();
    // Parts 2 and 5 of 6 are part 2 of 3.
    assertThat(task.inputReader().lines()).containsExactlyInAnyOrder("4 2/6", "6 5/6");
    assertThat(task.waitFor()).isEqualTo(7);
  }

  @Test
  void aPreparedStudyReadsBackAsItWas() {
    LoadedStudy study =
        Loading.load(
            List.of(Source.of("a", Simulated.recording(Simulated.small(1, 20)))),
            ClassMap.of(List.of("standard", "target")),
            Preprocessing.DEFAULT,
            1,
            Progress.NONE);
    PreparedStudy.write(
        folder.resolve("epochs"),
        study,
        new Messages(List.of(), List.of("Mind this.")),
        Progress.NONE);
    MessageLog log = new MessageLog(Progress.NONE);
    LoadedStudy back = PreparedStudy.read(folder.resolve("epochs"), log);
    assertThat(Json.text(back)).isEqualTo(Json.text(study));
    assertThat(log.warnings()).containsExactly("Mind this.");
  }

  @Test
  void theSavedFolderOfFormatOneIsReadAndRepeated() throws IOException {
    Path saved = SAVED.resolve("results-1");
    assertThat(RunRecord.read(saved.resolve("run.json")).orElseThrow().finished()).isTrue();
    Cli.ok("evaluate", "--recipe", saved.resolve("run.json"), "--output", out);
    assertThat(Studies.metrics(out).auc()).isCloseTo(Studies.metrics(saved).auc(), within(1e-9));
    Files.writeString(
        out.resolve("run.json"),
        "{\"format_version\": 2, \"program\": \"ERP Lens\", \"options\": []}");
    assertThat(Cli.refusal(Studies.evaluate(data, out)))
        .contains("result folder has format version 2");
  }
}
