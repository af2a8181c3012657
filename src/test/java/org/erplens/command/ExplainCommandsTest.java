package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.Loading;
import org.erplens.Shared;
import org.erplens.Simulated;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.explain.Explanation;
import org.erplens.figure.Figures;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.Source;
import org.erplens.io.Sources;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandsTest {
  @TempDir private Path folder;

  private Path write(String name, Signals data) {
    Formats.write(data, folder.resolve(name), Progress.NONE);
    return folder.resolve(name);
  }

  private Path train(Trials trials, Object... options) {
    Path model = folder.resolve(UUID.randomUUID() + ".erpmodel");
    Cli.ok(
        Stream.concat(
                Stream.of("train", "--input", write("training.npz", trials), "--output", model),
                Arrays.stream(options))
            .toArray());
    return model;
  }

  private static Trials part(Trials trials, int from, int to) {
    return trials.select(IntStream.range(from, to).toArray());
  }

  private static int largest(float[] map) {
    return IntStream.range(0, map.length)
        .boxed()
        .max(Comparator.comparingDouble(cell -> map[cell]))
        .orElseThrow();
  }

  /**
   * The trials with new labels, a quarter of them targets, to which a shape is added at one
   * channel.
   */
  private static Epochs planted(Epochs noise, int channel, DoubleUnaryOperator microvoltsAt) {
    Random random = new Random(3);
    List<float[]> planes = noise.planes().stream().map(float[]::clone).toList();
    List<String> labels = new ArrayList<>();
    for (float[] plane : planes) {
      boolean target = random.nextInt(4) == 0;
      labels.add(target ? "target" : "standard");
      for (int sample = 0; target && sample < noise.time().samples(); sample++) {
        plane[channel * noise.time().samples() + sample] +=
            (float) microvoltsAt.applyAsDouble(noise.time().seconds(sample));
      }
    }
    return new Epochs(
        planes,
        noise.time(),
        noise.channels(),
        TrialTable.ofLabels(labels, List.of("standard", "target")),
        List.of());
  }

  @Test
  void aWavePlantedInRealEegIsFound() {
    List<Source> sources =
        Sources.find(
            List.of(Shared.path("data/gtec-speller/S1.mat")),
            ReadSettings.DEFAULT,
            "",
            Progress.NONE);
    Epochs real =
        Loading.load(
                sources,
                ClassMap.parse("standard=-1;target=1"),
                Preprocessing.DEFAULT,
                1,
                Progress.NONE)
            .epochs();
    Epochs trials =
        planted(real, 5, seconds -> 8 * Math.exp(-0.5 * Math.pow((seconds - 0.55) / 0.04, 2)));
    Path output = folder.resolve("attributions.npz");
    Cli run =
        Cli.ok(
            "explain",
            "--model-file",
            train(part(trials, 0, 800), "--passes", 15),
            "--input",
            write("unseen.npz", part(trials, 820, 1200)),
            "--method",
            "integrated-gradients",
            "--output",
            output);
    assertThat(run.out()).contains("log-odds of each trial's own class", "completeness error");
    Trials values =
        ((Attribution) Formats.read(output, ReadSettings.DEFAULT, Progress.NONE)).values();
    assertThat(values.table().labels()).isEqualTo(part(trials, 820, 1200).table().labels());
    int peak = largest(Planes.mean(values, values.table().where(TrialTable.LABEL, "target")));
    assertThat(peak / trials.time().samples()).isEqualTo(5);
    assertThat(trials.time().seconds(peak % trials.time().samples())).isCloseTo(0.55, within(0.04));
  }

  @Test
  void aBurstIsWhereTheTruePositivesPeak() {
    Epochs noise =
        Simulated.epochs(Simulated.small(1, 360).withStrength(0, 1)).selectChannels(new int[] {0});
    Epochs trials =
        planted(
            noise,
            0,
            seconds ->
                25
                    * Math.exp(-0.5 * Math.pow((seconds - 0.5) / 0.06, 2))
                    * Math.sin(2 * Math.PI * 20 * seconds));
    Path model =
        train(
            part(trials, 0, 260),
            "--model",
            "superlet-cnn",
            "--width",
            0.02,
            "--passes",
            12,
            "--freqs",
            "4:32:15",
            "--cycles",
            3,
            "--order",
            2,
            "--time-points",
            50,
            "--normalize",
            "min-max");
    Outcome outcome =
        Commands.create("explain")
            .with("model-file", model)
            .with("input", write("unseen.npz", part(trials, 260, 360)))
            .reportingTo(Progress.NONE)
            .call();
    Outcome.Shown groups = outcome.images().get(2);
    Scaleograms means = (Scaleograms) groups.overlay().values();
    assertThat(means.table().labels().get(0)).startsWith("True positives");
    int peak = largest(means.trial(0));
    assertThat(means.frequenciesHz().get(peak / means.time().samples())).isCloseTo(20, within(2.5));
    assertThat(means.time().seconds(peak % means.time().samples())).isCloseTo(0.5, within(0.05));
    assertThat(
            Arrays.stream(
                    outcome
                        .images()
                        .get(0)
                        .overlay()
                        .values()
                        .table()
                        .numbers(Explanation.COMPLETENESS))
                .average()
                .orElseThrow())
        .isLessThan(0.01);
    assertThat(Figures.svg(outcome.figures().get(1))).contains("Mean waveform");
  }

  @Test
  void checkTellsRealLabelsFromShuffledOnes() {
    Epochs real = Simulated.epochs(Simulated.small(1, 600).withStrength(1, 0.6));
    Path model = train(part(real, 0, 300), "--passes", 15);
    assertThat(
            Cli.ok(
                    "check",
                    "--model-file",
                    model,
                    "--input",
                    write("unseen.npz", part(real, 300, 600)))
                .out())
        .contains("The map can be interpreted.");

    Trials unknown = part(real, 300, 340);
    assertThat(
            Cli.ok(
                    "check",
                    "--model-file",
                    model,
                    "--input",
                    write(
                        "unknown.npz",
                        unknown.withTable(unknown.table().withConstant(TrialTable.LABEL, ""))))
                .out())
        .contains("there is no AUC");

    List<String> labels = new ArrayList<>(real.table().labels());
    Collections.shuffle(labels, new Random(1));
    Epochs shuffled = real.withTable(real.table().withColumn(TrialTable.LABEL, labels));
    Path blind = train(part(shuffled, 0, 300), "--passes", 15);
    assertThat(
            Cli.ok(
                    "check",
                    "--model-file",
                    blind,
                    "--input",
                    write("unseen.npz", part(shuffled, 300, 600)))
                .out())
        .contains("above chance? NO", "The map is not to be interpreted.");
    assertThat(
            Cli.ok("check", "--model-file", blind, "--input", folder.resolve("training.npz")).out())
        .contains("trained on 300 of these 300", "The map is not to be interpreted.");
  }

  @Test
  void theSmoothnessPenaltyShowsInTheFilters() throws IOException {
    Epochs trials = Simulated.epochs(1, 120);
    Path smooth = train(trials, "--model", "bn3", "--passes", 2, "--smoothness", 1);
    Path plain = train(trials, "--model", "bn3", "--passes", 2, "--smoothness", 0);
    Path input = folder.resolve("training.npz");
    Cli.ok(
        "filters",
        "--model-file",
        smooth,
        "--compare-with",
        plain,
        "--input",
        input,
        "--output",
        folder.resolve("filters"));
    assertThat(Files.readString(folder.resolve("filters/report.html")))
        .contains("(bn3, smoothness 1)", "(bn3, smoothness 0)");
    assertThat(Files.readAllLines(folder.resolve("filters/tables/spatial-filters.csv")))
        .hasSize(1 + 16 * 8);
    assertThat(
            Cli.refusal(
                "filters",
                "--model-file",
                train(trials, "--model", "riemann"),
                "--input",
                input,
                "--output",
                folder.resolve("none")))
        .contains("no learned filters");
  }
}
