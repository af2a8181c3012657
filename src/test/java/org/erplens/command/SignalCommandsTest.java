package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.Source;
import org.erplens.io.Sources;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.SuperletSettings;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;
import org.erplens.simulate.SimulatedSubject;
import org.erplens.simulate.Simulator;
import org.erplens.simulate.Wave;
import org.erplens.study.SimulatedStudy;
import org.erplens.study.prepare.StudyLoader;
import org.erplens.study.prepare.StudyScaleograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalCommandsTest {
  @TempDir Path folder;

  private Path simulate(Object... options) {
    Path study = folder.resolve("study");
    Cli.ok(
        Stream.concat(
                Stream.of(
                    "simulate", "--output", study, "--subjects", 2, "--trials", 60, "--rate", 128),
                Stream.of(options))
            .toArray());
    return study;
  }

  private static Signals read(Path file) {
    return Formats.read(file, ReadSettings.DEFAULT, Progress.NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"npz", "bids", "vhdr", "set"})
  void epochsASimulatedStudyAndSelectsByResponse(String format) {
    Path study = simulate("--format", format, "--montage", "8", "--responses", "true");
    Path file = folder.resolve("epochs.npz");
    Cli.ok(
        "epoch",
        "--input",
        study,
        "--output",
        file,
        "--responses",
        "target=response",
        "--select",
        "label=target,standard;correct=1",
        "--classes",
        "standard;target");
    TrialTable table = ((Trials) read(file)).table();
    assertThat(table.groups(TrialTable.SUBJECT)).hasSize(2);
    assertThat(table.select(table.where("label", "target")).numbers("rt"))
        .hasSizeBetween(12, 18)
        .doesNotContain(Double.NaN);
    assertThat(study.resolve(SimulatedStudy.TRUTH))
        .content()
        .contains("\"p3b\"", "\"blink_seconds\"", "\"format_version\": 1");
  }

  @Test
  void simulateNeverMixesTwoStudies() {
    Path study = simulate("--montage", "8");
    simulate("--montage", "8", "--seed", 2);
    assertThat(Cli.refusal("simulate", "--output", study, "--subjects", 1)).contains("sub-02.npz");
  }

  @Test
  void cleansAFolderAndReportsWhatItDid() {
    Path study = simulate("--bad-channel", "C4");
    Path output = folder.resolve("clean");
    assertThat(Cli.refusal("clean", "--input", study, "--output", study.resolve("clean")))
        .contains("each recording twice");
    Cli.ok("clean", "--input", study, "--output", output);
    assertThat(output.resolve("cleaning.html"))
        .content()
        .contains("C4", "interpolated", "Removed from sub-02", "Perrin");
    assertThat(read(output.resolve("sub-01/sub-01.npz")).history())
        .extracting(Step::name)
        .containsExactly("simulate", "filter", "bad-channels", "interpolate", "ica");
    assertThat(Cli.refusal("clean", "--input", study, "--output", output)).contains("--overwrite");
    assertThat(
            Cli.refusal(
                "clean",
                "--input",
                study.resolve("sub-01.npz"),
                "--output",
                study.resolve("sub-01.npz")))
        .contains("never overwritten");
  }

  @Test
  void erpMeasuresThePlantedWave() {
    SimulatedSubject subject =
        Simulator.subject(Simulated.small(1, 100).withStrength(1, 0), 0, Progress.NONE);
    Outcome outcome =
        Commands.create("erp")
            .with("image", subject.recording())
            .with("band", "none")
            .with("regions", "Pz")
            .reportingTo(Progress.NONE)
            .call();
    Table measures = outcome.tables().get(1);
    int row = measures.column("wave").indexOf("target minus standard");
    Wave planted = subject.truth().p3b();
    assertThat((double) measures.column("latency (ms)").get(row))
        .isCloseTo(1000 * planted.latencySeconds(), within(20.0));
    // The area under a Gaussian, spread over the 350 ms of the window.
    assertThat((double) measures.column("mean (µV)").get(row))
        .isCloseTo(
            planted.amplitudeMicrovolts() * planted.widthSeconds() * Math.sqrt(2 * Math.PI) / 0.35,
            withinPercentage(12));
    assertThat(outcome.figures())
        .extracting(Figure::name)
        .containsExactly("erp", "butterfly", "channels", "scalp-maps", "trial-images");
    assertThat(outcome.figures())
        .allSatisfy(figure -> assertThat(Figures.image(figure, 0.5).getWidth()).isPositive());
  }

  @Test
  void streamedScaleogramsEqualThoseInMemoryAndAverageToTheClassMeans() {
    Path study = simulate("--montage", "Cz,Pz");
    Path held = folder.resolve("held.npz");
    Path means = folder.resolve("means.npz");
    Cli.ok("superlet", "--input", study, "--freqs", "4:20:5", "--output", held);
    Cli.ok(
        "superlet",
        "--input",
        study,
        "--freqs",
        "4:20:5",
        "--output",
        means,
        "--class-means",
        "true");
    Scaleograms trials = (Scaleograms) read(held);
    Preprocessing settings =
        Preprocessing.DEFAULT
            .with(Filtering.NONE)
            .withScaleogram(SuperletSettings.power(trials.frequenciesHz(), 3, 1, 5));
    List<Source> sources = Sources.find(List.of(study), ReadSettings.DEFAULT, "", Progress.NONE);
    Path streamed = folder.resolve("streamed.npz");
    new StudyScaleograms(
            new StudyLoader(TrialChoice.of(ClassMap.AUTOMATIC), settings, false, 1),
            sources,
            Progress.NONE)
        .streamTo(streamed);
    assertThat(((Trials) read(streamed)).trial(119)).containsExactly(trials.trial(119));
    int[] first =
        Arrays.stream(trials.table().where("label", "standard"))
            .filter(trial -> trial < 60)
            .toArray();
    assertThat(((Trials) read(means)).trial(0))
        .containsExactly(Planes.mean(trials, first), within(1e-3f));
  }

  @ParameterizedTest
  @CsvSource({
    "band, 20:1",
    "band, 5",
    "resample, fast",
    "window, 1:0",
    "reject, -3",
    "freqs, 0:30:5",
    "notch, mains",
    "recover-reference, Cz",
    "select, rt"
  })
  void refusesABadValueBeforeReading(String option, String value) {
    assertThat(
            Cli.refusal(
                "epoch",
                "--input",
                "absent.npz",
                "--output",
                folder.resolve("e.npz"),
                "--" + option,
                value))
        .doesNotContain("absent.npz");
  }
}
