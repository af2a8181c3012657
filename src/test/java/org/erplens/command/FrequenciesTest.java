package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.Shorthand;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.ModelFile;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explainer;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.TimeFrequency;
import org.erplens.explain.findings.Effect;
import org.erplens.io.CsvTables;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.signal.FrequencySplit;
import org.erplens.signal.Normalization;
import org.erplens.study.analysis.FindingsFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Attributions over frequency, and decoders of power. */
class FrequenciesTest {
  private static final double RATE_HZ = 128;
  private static final int SAMPLES = 128;

  @TempDir private Path folder;

  /** Noise, in which the class b has a burst at 500 ms on the first channel. */
  private static Epochs bursts(double hertz, boolean locked, long seed, String... classes) {
    Random random = new Random(seed);
    List<float[]> planes = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int trial = 0; trial < 180; trial++) {
      String label = classes[trial % classes.length];
      double phase = locked ? 0 : 2 * Math.PI * random.nextDouble();
      float[] plane = new float[3 * SAMPLES];
      for (int cell = 0; cell < plane.length; cell++) {
        double time = cell / RATE_HZ - 0.5;
        double burst =
            label.equals("b")
                ? 12 * Math.exp(-time * time / 0.02) * Math.cos(2 * Math.PI * hertz * time + phase)
                : 0;
        plane[cell] = (float) (8 * random.nextGaussian() + burst);
      }
      planes.add(plane);
      labels.add(label);
    }
    return new Epochs(
        planes,
        new TimeAxis(0, RATE_HZ, SAMPLES),
        Channel.numbered(3),
        TrialTable.ofLabels(labels, List.of(classes)),
        List.of());
  }

  private Path write(String name, Signals data) {
    Formats.write(data, folder.resolve(name), Progress.NONE);
    return folder.resolve(name);
  }

  private Signals read(String name) {
    return Formats.read(folder.resolve(name), ReadSettings.DEFAULT, Progress.NONE);
  }

  private Path train(Path input, Object... options) {
    Path model = folder.resolve(UUID.randomUUID() + ".erpmodel");
    Cli.ok(
        Stream.concat(
                Stream.of("train", "--input", input, "--output", model), Arrays.stream(options))
            .toArray());
    return model;
  }

  @ParameterizedTest
  @CsvSource({"lensnet, zero", "lda, random"})
  void eachTrialsSplitSumsToItsAttributionInTime(String decoder, String baseline) {
    Path input = write("in.npz", bursts(11, true, 1, "a", "b"));
    Path model = train(input, "--model", decoder, "--passes", 5);
    for (String freqs : List.of("none", "1:30:30")) {
      Cli.ok(
          "explain",
          "--input",
          input,
          "--model-file",
          model,
          "--attribution-baseline",
          baseline,
          "--freqs",
          freqs,
          "--output",
          folder.resolve(freqs.length() + ".npz"));
    }
    Trials inTime = ((Attribution) read("4.npz")).values();
    Trials split = ((Attribution) read("7.npz")).values();
    assertThat(split.image().dimensionsAsLongArray()).containsExactly(SAMPLES, 30, 3, 180);
    for (int trial = 0; trial < inTime.count(); trial++) {
      assertThat(Maps.sum(split.trial(trial)))
          .isCloseTo(Maps.sum(inTime.trial(trial)), within(1e-4));
    }
  }

  @Test
  void twoSinesSplitIntoTheirOwnBandsByParsevalsTheorem() {
    float[] signal = new float[512];
    float[] gradient = new float[512];
    for (int sample = 0; sample < signal.length; sample++) {
      double turns = 2 * Math.PI * sample / RATE_HZ;
      signal[sample] = (float) (2 * Math.sin(5 * turns) + 3 * Math.sin(30 * turns));
      gradient[sample] = (float) (Math.sin(5 * turns) - Math.sin(30 * turns));
    }
    FrequencySplit split = new FrequencySplit(new TimeAxis(0, RATE_HZ, 512), List.of(5.0, 30.0));
    float[] plane = split.blank();
    split.addTo(plane, signal, gradient);
    // The mean product of two sines in phase is half that of their amplitudes.
    for (int sample = 100; sample < 400; sample++) {
      assertThat(plane[sample]).isCloseTo(1, within(0.05f));
      assertThat(plane[512 + sample]).isCloseTo(-1.5f, within(0.05f));
    }
    assertThat(Maps.sum(plane)).isCloseTo(512 * (1 - 1.5), within(0.01));
  }

  @Test
  void theMeanOverFrequencySumsToTheMeanInTimeWithThreeClasses() {
    Epochs trials = bursts(11, true, 2, "a", "b", "c");
    Decoder decoder =
        DecoderSpec.of("lda").fit("fit", trials, trials.select(new int[0]), 0, Progress.NONE);
    Explanation explanation =
        Explainer.of(decoder, trials, null, Shorthand.explaining(""), 1, Progress.NONE);
    ClassMaps maps = explanation.classMaps().get(0);
    float[] mean =
        TimeFrequency.of(explanation)
            .orElseThrow()
            .mean(maps, Maps.allChannels(trials), Progress.NONE);
    assertThat(Maps.sum(mean))
        .isCloseTo(Maps.sum(maps.attribution().mean()), withinPercentage(0.1));
  }

  @Test
  void whatCannotBeSplitIsRefusedWithWhatCan() {
    Path input = write("in.npz", bursts(11, true, 1, "a", "b"));
    Object[] explain = {
      "explain",
      "--input",
      input,
      "--freqs",
      "1:30:30",
      "--output",
      folder.resolve("out.npz"),
      "--model-file"
    };
    assertThat(
            Cli.refusal(
                Stream.concat(
                        Stream.of(explain),
                        Stream.of(train(input, "--model", "lda"), "--method", "saliency"))
                    .toArray()))
        .contains("integrated-gradients");
    assertThat(
            Cli.refusal(
                Stream.concat(Stream.of(explain), Stream.of(train(input, "--model", "riemann")))
                    .toArray()))
        .contains("no gradients", "lensnet");
    assertThat(folder.resolve("out.npz")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"true, 11, none, lensnet", "false, 20, 5:30:6, powernet"})
  void analyzeFindsTheFrequencyOfABurst(
      boolean locked, double hertz, String freqs, String decoder) {
    Path results = folder.resolve("results");
    Cli done =
        Cli.ok(
            "analyze",
            "--input",
            write("in.npz", bursts(hertz, locked, 3, "a", "b")),
            "--freqs",
            freqs,
            "--other-models",
            "none",
            "--folds",
            2,
            "--output",
            results);
    Effect effect = FindingsFile.read(results.resolve(FindingsFile.FILE)).effects().get(0);
    assertThat(done.out()).contains(decoder);
    assertThat(effect.peakHz()).isCloseTo(hertz, within(1.1));
    assertThat(effect.peakMs()).isCloseTo(500, within(100));
    assertThat(results.resolve("figures/frequencies-b.png")).exists();
  }

  @Test
  void storedPowerIsDecodedAsDecibelsWithoutWhitening() {
    Path input = write("in.npz", bursts(20, false, 4, "a", "b"));
    Path power = folder.resolve("power.npz");
    Cli.ok("superlet", "--input", input, "--freqs", "5:30:6", "--output", power);
    Path model = train(power, "--freqs", "5:30:6");
    for (Path source : List.of(input, power)) {
      Cli.ok("predict", "--input", source, "--model-file", model, "--output", source + ".csv");
    }
    assertThat(Path.of(power + ".csv")).content().hasLineCount(181);
    assertThat(probabilities(Path.of(power + ".csv")))
        .containsExactly(probabilities(Path.of(input + ".csv")), within(1e-4));
    assertThat(
            Cli.refusal(
                "predict",
                "--input",
                power,
                "--model-file",
                train(input, "--freqs", "5:30:6"),
                "--output",
                folder.resolve("p.csv")))
        .contains("recordings or epochs");
  }

  @Test
  void classesInSeparateFilesAreNotWhitenedApart() {
    Epochs all = bursts(20, false, 5, "a", "c");
    Epochs named = all.withTable(all.table().withConstant(TrialTable.SUBJECT, "s1"));
    Path model = folder.resolve("m.erpmodel");
    Cli done =
        Cli.ok(
            "train",
            "--input",
            write("a.npz", named.select(all.table().where(TrialTable.LABEL, "a"))),
            write("c.npz", named.select(all.table().where(TrialTable.LABEL, "c"))),
            "--classes",
            "a;c",
            "--freqs",
            "5:30:6",
            "--output",
            model);
    assertThat(done.err()).contains("not whitened");
    assertThat(ModelFile.read(model, "cpu").manifest().preprocessing().normalization())
        .isEqualTo(Normalization.NONE);
  }

  private static double[] probabilities(Path table) {
    return CsvTables.read(table).column("p_b").stream()
        .mapToDouble(cell -> Double.parseDouble(cell.toString()))
        .toArray();
  }

  @Test
  void aDecoderOfScaleogramsWarnsWhenItGetsWaves() {
    assertThat(
            Cli.ok(
                    "train",
                    "--input",
                    write("in.npz", bursts(11, true, 1, "a", "b")),
                    "--model",
                    "superlet-cnn",
                    "--passes",
                    1,
                    "--output",
                    folder.resolve("m.erpmodel"))
                .err())
        .contains("made for scaleograms", "--freqs");
  }
}
