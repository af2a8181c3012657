package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.stats.score.Metrics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyFileTest {
  @TempDir static Path folder;
  static Bench bench;
  static Path study;
  static Recording search;

  /** Three caps and rates, two sets of codes, and one experiment whose markers come 250 ms late. */
  @BeforeAll
  static void simulate() {
    bench = new Bench(folder);
    bench.write(clear("10-20", 256, 1), "oddball/sub-01.npz");
    bench.write(
        Bench.changed(
            clear("32", 200, 2),
            event -> new Event(event.onsetSeconds(), event.label().equals("target") ? "1" : "2")),
        "rsvp/sub-01.npz");
    search = clear("Fz,C3,Cz,C4,P3,Pz,P4,O1,O2,CPz", 128, 3);
    bench.write(
        Bench.changed(
            search,
            event -> new Event(event.onsetSeconds() + 0.25, event.label(), event.columns())),
        "search/sub-01.npz");
    study =
        bench.text(
            "study.json",
            """
        {"format_version": 1, "classes": "standard;target", "experiments": [
          {"name": "oddball", "input": "oddball"},
          {"name": "rsvp", "input": ["rsvp/sub-01.npz"], "classes": "standard=2;target=1"},
          {"name": "search", "input": "search", "window": "-0.25:0.75"}]}
        """);
  }

  @Test
  void experimentsMeetOnCommonChannelsRateClassesAndWindow() {
    Epochs all = epochs(study, "--window", "0:1");
    assertThat(Channel.names(all.channels()))
        .containsExactlyInAnyOrder("Fz", "C3", "Cz", "C4", "P3", "Pz", "P4", "O1", "O2");
    assertThat(all.table().classes()).containsExactly("standard", "target");
    assertThat(all.table().groups("subject"))
        .containsOnlyKeys("oddball/sub-01", "rsvp/sub-01", "search/sub-01");
    assertThat(all.table().where("label", "target")).hasSize(90);
    Epochs plain =
        epochs(
            bench.write(search, "plain.npz"),
            "--window",
            "0:1",
            "--resample",
            all.time().rateHz(),
            "--channels",
            String.join(",", Channel.names(all.channels())));
    assertThat(all.time()).isEqualTo(plain.time());
    assertThat(all.trial(all.table().where("experiment", "search")[5]))
        .containsExactly(plain.trial(5), within(1e-3f));
  }

  @Test
  void aMontageInterpolatesAndAnExperimentSelectsItsOwnTrials() {
    Epochs all =
        epochs(
            file(
                "\"montage\": \"Fz,Cz,CPz,Pz\", \"window\": \"0:0.5\",",
                "\"select\": \"onset<20\""));
    assertThat(Channel.names(all.channels())).containsExactly("Fz", "Cz", "CPz", "Pz");
    assertThat(all.time().durationSeconds()).isEqualTo(0.5);
    assertThat(all.table().where("experiment", "a")).hasSize(200);
    assertThat(all.table().where("experiment", "b")).hasSizeBetween(10, 20);
  }

  @Test
  void theCommandsClassesJoinOrPickThoseOfTheExperiments() {
    Path two =
        file("\"classes\": \"standard;target\",", "\"classes\": \"standard;distractor=target\"");
    assertThat(
            epochs(two, "--classes", "standard;target=target,distractor")
                .table()
                .where("label", "target"))
        .hasSize(60);
    assertThat(epochs(two, "--classes", "standard;target").table().where("label", "target"))
        .hasSize(30);
  }

  @Test
  void theRecipeLeavesOneExperimentOut() {
    Path results = folder.resolve("results");
    Cli.ok(
        "evaluate",
        "--recipe",
        "solon2019",
        "--input",
        study,
        "--passes",
        8,
        "--learning-rate",
        0.005,
        "--output",
        results);
    TrialTable predictions =
        Bench.read(results.resolve("predictions.csv")).withClasses(List.of("standard", "target"));
    assertThat(predictions.groups("fold").values())
        .hasSize(3)
        .allSatisfy(
            fold -> {
              TrialTable own = predictions.select(fold);
              assertThat(own.groups("subject")).hasSize(1);
              assertThat(
                      Metrics.auc(
                          own.classIndices(),
                          Arrays.stream(own.numbers("p_target"))
                              .mapToObj(p -> new double[] {1 - p, p})
                              .toArray(double[][]::new)))
                  .isGreaterThan(0.7);
            });
    assertThat(results.resolve("run.json")).content().contains("study.json");
  }

  @Test
  void aModelOfOtherExperimentsRanksPlantedAmplitudes() {
    Path model =
        bench.train(
            "others",
            study,
            "--recipe",
            "solon2019",
            "--model",
            "eegnet-4-2",
            "--select",
            "experiment!=search",
            "--passes",
            10,
            "--learning-rate",
            0.005);
    StringJoiner levels = new StringJoiner(",");
    for (int level = 1; level <= 3; level++) {
      bench.write(
          Simulated.recording(
              Simulated.small(1, 200)
                  .withAmplifier("10-20", 160)
                  .withStrength(0.6 * level, 1)
                  .withSeed(9)),
          "level" + level + ".npz");
      levels.add("{\"name\": \"level" + level + "\", \"input\": \"level" + level + ".npz\"}");
    }
    Path unseen =
        bench.text("levels.json", "{\"format_version\": 1, \"experiments\": [" + levels + "]}");
    bench.csv(
        "contrast",
        model,
        unseen,
        "--conditions",
        "experiment",
        "--test",
        "level3>level1",
        "--range",
        "0:0.05",
        "--subsets",
        5);
    double[] means = Bench.read(folder.resolve("out-conditions.csv")).numbers("decoder");
    assertThat(means).hasSize(3).isSorted();
    assertThat(means[0]).isPositive();

    // The model repeats on a study what its training did, each experiment's own codes and window
    // included.
    assertThat(Cli.ok(Bench.words("predict", model, study)).err())
        .contains("trained on 400 of these 600");
    TrialTable scan =
        bench.csv("scan", model, study, "--range", "0:0.05", "--select", "experiment=search");
    TrialTable predicted = bench.csv("predict", model, study, "--select", "experiment=search");
    assertThat(scan.select(scan.where("lag", "0.0")).numbers("p_target"))
        .containsExactly(predicted.numbers("p_target"), within(1e-5));
    assertThat(scan.select(scan.where("lag", "0.0")).column("trial"))
        .isEqualTo(predicted.column("trial"));
  }

  @Test
  void faultsAreRefusedWithTheFileAndTheExperiment() {
    assertThat(refusal(file("", "\"clases\": \"a\""))).contains("two.json", "'b'", "'clases'");
    assertThat(refusal(file("", "\"window\": \"0:2\""))).contains("two.json", "'b'", "as long as");
    assertThat(refusal(file("", "\"window\": \"soon\""))).contains("'b'", "FROM:TO");
    assertThat(refusal(file("", "\"classes\": \"standard;target=9\"")))
        .contains("'b'", "No event has the label '9'");
    assertThat(refusal(file("", "\"classes\": \"frequent=standard;target\"")))
        .contains("do not agree", "b has frequent, target");
    assertThat(refusal(file("", "\"name\": \"../b\""))).contains("cannot name an experiment");
    assertThat(refusal(file("", "\"rate\": \"fast\"")))
        .contains("'b'", "'fast' is not a value for --rate");
    assertThat(refusal(file("", "\"channel-names\": \"A,B,C,D,E,F,G,H,I,Pz\"")))
        .contains("too few channels in common (Pz)", "a lacks A, B, C");
    assertThat(
            refusal(
                bench.text(
                    "twice.json",
                    "{\"format_version\": 1, \"experiments\": [{\"name\": \"a\", \"input\": \"rsvp\"}, {\"name\": \"b\", \"input\": \"rsvp\"}]}")))
        .contains("is in both");
    assertThat(refusal(bench.text("newer.json", "{\"format_version\": 2}")))
        .contains("format version 2", "Update");
    for (String content :
        List.of(
            "",
            "[1]",
            "{\"format_version\": 1, \"experiments\": [3]}",
            "{\"format_version\": 1, \"experiments\": [{}]}",
            "{\"format_version\": 1, \"exp")) {
      assertThat(refusal(bench.text("broken.json", content))).contains("broken.json");
    }
    assertThat(Cli.refusal("info", "--input", study, folder.resolve("rsvp")))
        .contains("together with other inputs");
  }

  @Test
  void aSavedStudyFileStillOpens() {
    Epochs all = epochs(Path.of("test-data", "saved", "study-1.json"));
    assertThat(all.table().groups("experiment").values().stream().map(trials -> trials.length))
        .containsExactly(30, 20);
    assertThat(Channel.names(all.channels())).containsExactly("Fz", "Cz", "P3", "Pz", "P4");
    assertThat(all.time()).isEqualTo(new TimeAxis(0, 64, 64));
  }

  /** A wave of twice the usual size, which a few passes learn. */
  private static Recording clear(String cap, double rateHz, long seed) {
    return Simulated.recording(
        Simulated.small(1, 200).withAmplifier(cap, rateHz).withStrength(2, 1).withSeed(seed));
  }

  private static Path file(String ofStudy, String ofSecond) {
    return bench.text(
        "two.json",
        "{\"format_version\": 1, "
            + ofStudy
            + " \"experiments\": [{\"name\": \"a\", \"input\": \"oddball\"}, {\"name\": \"b\", \"input\": \"search\", "
            + ofSecond
            + "}]}");
  }

  private static String refusal(Path input) {
    return Cli.refusal("epoch", "--input", input, "--output", folder.resolve("never.npz"));
  }

  private static Epochs epochs(Path input, Object... options) {
    Path file = folder.resolve("epochs.npz");
    Cli.ok(
        Stream.concat(
                Stream.of("epoch", "--input", input, "--output", file), Arrays.stream(options))
            .toArray());
    return (Epochs) Formats.read(file, ReadSettings.DEFAULT, Progress.NONE);
  }
}
