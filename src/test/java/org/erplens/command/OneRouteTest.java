package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.explain.check.ControlTrials;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.Source;
import org.erplens.signal.Channels;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Epoching;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.simulate.SimulationSettings;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.Preparer;
import org.erplens.study.prepare.StudyLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command takes a file to its trials in the same way. */
class OneRouteTest {
  @TempDir private Path folder;

  @Test
  void scanAgreesWithPredictOnACleanedFile() {
    Bench bench = new Bench(folder);
    Path model =
        bench.train(
            "lda",
            bench.write(Bench.recording(80, "8", 128, 1), "training.npz"),
            "--classes",
            "standard;target");
    Path cleaned = folder.resolve("cleaned.npz");
    Cli.ok(
        "clean",
        "--input",
        bench.write(Bench.recording(30, "8", 128, 2), "new.npz"),
        "--band",
        "0.5:20",
        "--ica",
        "none",
        "--output",
        cleaned);

    double[] predicted = bench.csv("predict", model, cleaned).numbers("p_target");
    TrialTable scanned = bench.csv("scan", model, cleaned, "--range", "0:0.1");
    assertThat(scanned.select(Selection.parse("lag=0").indices(scanned)).numbers("p_target"))
        .containsExactly(predicted, within(1e-4));

    Recording holed = Bench.recording(30, "8", 128, 2);
    Arrays.fill(holed.samples(), 10 * 128, 13 * 128, Float.NaN);
    assertThat(
            Arrays.stream(
                bench.csv("scan", model, bench.write(holed, "holed.npz")).numbers("time")))
        .noneMatch(start -> start > 10 - 0.79 && start < 13)
        .anyMatch(start -> start > 13);
  }

  @Test
  void controlsAreCleanedByTheDecodersOwnComponents() {
    Recording raw =
        Simulated.recording(
            Simulated.small(1, 150)
                .withAmplifier("32", 128)
                .with(SimulationSettings.Extra.BLINKS, true));
    // FASTER drops a trial with a large artifact, which then does not shape the components.
    int first =
        (int)
            (raw.events().stream()
                    .filter(event -> event.label().equals("standard"))
                    .toList()
                    .get(20)
                    .onsetSeconds()
                * 128);
    IntStream.range(first + 20, first + 80).forEach(at -> raw.samples()[at] += 400);
    Preprocessing settings =
        Preprocessing.DEFAULT
            .with(
                new Cleaning(
                    List.of(),
                    0,
                    List.of(),
                    Cleaning.AVERAGE,
                    "",
                    Cleaning.BadChannels.FASTER,
                    List.of(),
                    true))
            .with(new Rejection(0, true, null))
            .with(Filtering.band(0, 20))
            .with(
                Epoching.DEFAULT
                    .withWindow(ControlTrials.BASELINE)
                    .withBaseline(ControlTrials.BASELINE));
    LoadedStudy study =
        new StudyLoader(TrialChoice.of(ClassMap.parse("standard;target")), settings, false, 1)
            .with(Preparer.Extra.CONTROLS, true)
            .load(List.of(Source.of("one", raw)), Progress.NONE);
    Trials waves = Channels.eegOnly(Objects.requireNonNull(study.controls(Progress.NONE).waves()));

    assertThat(study.findings().get("one").blinks()).isNotEmpty();
    assertThat(waves.count()).isEqualTo(study.trials().count()).isLessThan(150);
    assertThat(waves.trial(7)).containsExactly(study.eeg().trial(7), within(1e-3f));
  }

  @Test
  void everyCommandNoticesOneRecordingUnderTwoNames() {
    Bench bench = new Bench(folder);
    Recording raw = Bench.recording(60, "8", 128, 1);
    Path study = bench.write(raw, "study/anna.npz").getParent();
    bench.write(raw, "study/ben.npz");
    for (String command : List.of("erp", "measure", "timecourse")) {
      assertThat(Cli.run(command, "--input", study, "--classes", "standard;target").err())
          .contains("anna.npz, ben.npz are copies");
    }
    assertThat(
            Cli.ok(
                    "clean",
                    "--input",
                    study,
                    "--ica",
                    "none",
                    "--output",
                    folder.resolve("cleaned"))
                .err())
        .contains("are copies");
  }

  @Test
  void aPersonWhoLacksAClassIsLeftOutWithAWarning() {
    Bench bench = new Bench(folder);
    Path study = bench.write(Bench.recording(100, "8", 128, 1), "study/anna.npz").getParent();
    bench.write(Bench.recording(100, "8", 128, 2), "study/ben.npz");
    bench.write(
        Bench.changed(
            Bench.recording(100, "8", 128, 3),
            event -> new Event(event.onsetSeconds(), event.label().replace("target", "standard"))),
        "study/cleo.npz");
    for (String command :
        List.of(
            "evaluate --model lda",
            "evaluate --model lda --scheme loso",
            "timecourse",
            "measure",
            "erp")) {
      Object[] words =
          Stream.concat(
                  Arrays.stream(command.split(" ")),
                  Stream.of("--input", study, "--classes", "standard;target"))
              .toArray();
      assertThat(Cli.ok(words).err()).as(command).contains("lack a class, and are left out: cleo.");
    }
  }

  @Test
  void optionsReachTheNeighboursTheResponsesAndTheModel() {
    Bench bench = new Bench(folder);
    Recording plain = Bench.recording(100, "8", 128, 1);
    List<Event> stimuli =
        plain.events().stream()
            .filter(event -> List.of("standard", "target").contains(event.label()))
            .map(event -> new Event(event.onsetSeconds(), event.label()))
            .toList();
    Path file =
        bench.write(
            plain.withEvents(
                stimuli.stream()
                    .flatMap(
                        event -> Stream.of(event, new Event(event.onsetSeconds() + 0.375, "R1")))
                    .toList()),
            "one.npz");
    Path out = folder.resolve("epochs.npz");

    Cli.ok(
        "epoch",
        "--input",
        file,
        "--label-column",
        "previous",
        "--classes",
        "standard;target",
        "--select",
        "event=standard",
        "--output",
        out);
    assertThat(((Trials) Formats.read(out, ReadSettings.DEFAULT, Progress.NONE)).table().labels())
        .isEqualTo(
            IntStream.range(1, 100)
                .filter(at -> stimuli.get(at).label().equals("standard"))
                .mapToObj(at -> stimuli.get(at - 1).label())
                .toList());

    Path model =
        bench.train(
            "locked",
            file,
            "--responses",
            "target=R1",
            "--response-window",
            "0.2:1",
            "--lock-to",
            "response",
            "--window",
            "-0.3:0.2",
            "--baseline",
            "stimulus=-0.2:0",
            "--reject",
            "500,eog=500");
    assertThat(bench.csv("predict", model, file, "--responses", "target=R1").numbers("onset")[0])
        .isCloseTo(stimuli.get(0).onsetSeconds() + 0.375, within(1e-3));
    assertThat(Cli.refusal(Bench.words("predict", model, file))).contains("--responses");
    assertThat(
            Cli.refusal(
                "epoch",
                "--input",
                file,
                "--responses",
                "target=R1",
                "--response-window",
                "200:1000",
                "--output",
                out))
        .contains("Give seconds");
  }

  @Test
  void shortTrialsAreMeasuredUpToTheirEnd() {
    Path file = new Bench(folder).write(Bench.recording(40, "8", 128, 1), "one.npz");
    assertThat(
            Cli.ok("erp", "--input", file, "--classes", "standard;target", "--window", "-0.2:0.5")
                .err())
        .contains("measured up to there");
  }
}
