package org.erplens.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.io.Json;
import org.erplens.library.ErpLens;
import org.erplens.library.Settings;
import org.erplens.runtime.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds exported models to ONNX Runtime. */
class OnnxTest {
  private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();
  private static final List<String> REFUSED = List.of("riemann", "ensemble", "stack");

  @TempDir Path folder;

  static Stream<String> exportable() {
    return Plugins.all(DecoderKind.class).stream()
        .map(kind -> Plugins.about(kind).name())
        .filter(name -> !REFUSED.contains(name));
  }

  /** The odd length makes windows overhang, and the artifacts are clipped and damped. */
  @ParameterizedTest
  @MethodSource("exportable")
  void everyDecoderGivesItsOwnProbabilities(String name) throws OrtException {
    boolean large = name.startsWith("cnn-r");
    for (int classes = 2; classes <= (large ? 2 : 3); classes++) {
      Settings.Builder settings = brief(name);
      if (large) {
        settings.option("width", 0.1);
      }
      int samples = classes == 2 ? 101 : 96;
      TrainedModel model = lens(settings).train(Bumps.epochs(48, 4, samples, classes, 1));
      Epochs fresh = Bumps.epochs(7, 4, samples, classes, 2);
      fresh.trial(0)[50] = 300;
      IntStream.range(0, samples).forEach(at -> fresh.trial(1)[at] *= 3);
      // The calibration after so little training would flatten any fault.
      Decoder plain = model.decoder() instanceof Calibrated own ? own.plain() : model.decoder();
      float[] biases = Arrays.copyOf(new float[] {0.2f, -0.1f}, classes);
      double[][] logits = plain.logits(fresh, Progress.NONE);
      double range =
          Arrays.stream(logits)
              .mapToDouble(row -> Math.abs(row[1] - row[0] - logits[6][1] + logits[6][0]))
              .max()
              .orElseThrow();
      assertThat(range).isPositive();
      float scale = (float) Math.min(20, 2 / range);
      for (int label = 0; label < classes; label++) {
        biases[label] -= (float) (scale * logits[6][label]);
      }
      assertSame(model, "", fresh);
      assertSame(
          new TrainedModel(
              model.manifest(), new Calibrated(plain, scale, biases), model.trainedOn()),
          "",
          fresh);
    }
  }

  @Test
  void scaleogramsKeepTheirAxisOfFrequencies() throws OrtException {
    ErpLens lens = lens(brief("powernet").option("freqs", "8:20:3"));
    Trials scaleograms = lens.transform(Bumps.epochs(40, 3, 128, 2, 1));
    assertSame(lens.train(scaleograms), "", scaleograms);
  }

  @Test
  void eachPersonOfAGroupGetsTheirOwnNetwork() throws OrtException {
    Epochs all = Bumps.epochs(96, 3, 64, 2, 1);
    List<String> people = IntStream.range(0, 96).mapToObj(at -> at < 48 ? "a" : "b").toList();
    all = all.withTable(all.table().withColumn(TrialTable.SUBJECT, people));
    TrainedModel model = lens(brief("lensnet-group")).train(all);
    assertThat(model.decoder().knownSubjects()).containsExactly("a", "b");
    for (String person : List.of("a", "b", "")) {
      assertSame(
          model, person, all.withTable(all.table().withConstant(TrialTable.SUBJECT, person)));
    }
    Path file = saved(model);
    assertThat(Cli.ok("convert", "--input", file, "--output", onnx()).err()).contains("new people");
    assertThat(Cli.run("convert", "--input", file, "--output", onnx(), "--subject", "c").err())
        .contains("none for 'c'");
  }

  @Test
  void aMissingSampleGivesNoProbability() throws OrtException {
    Epochs trials = Bumps.epochs(40, 3, 64, 2, 1);
    OnnxFile.write(lens(brief("toeplitz")).train(trials), "", onnx(), Progress.NONE);
    trials.trial(1)[9] = Float.NaN;
    trials.trial(2)[9] = Float.POSITIVE_INFINITY;
    float[][] found = run(trials);
    assertThat(found[0][0]).isBetween(0f, 1f);
    assertThat(found[1][0]).isNaN();
    assertThat(found[2][0]).isNaN();
  }

  @Test
  void theMetadataSayWhatMustComeBefore() throws OrtException {
    Path study = folder.resolve("study");
    Path model = folder.resolve("p300.erpmodel");
    Cli.ok("simulate", "--output", study, "--subjects", 1, "--trials", 100, "--rate", 256);
    Cli.ok(
        "train",
        "--input",
        study,
        "--model",
        "lda",
        "--band",
        ":20",
        "--filter-order",
        2,
        "--output",
        model);
    Cli.ok("convert", "--input", model, "--output", onnx());
    try (OrtSession session = RUNTIME.createSession(onnx().toString())) {
      Map<String, String> facts = session.getMetadata().getCustomMetadata();
      assertThat(facts)
          .containsEntry("rate_hz", "128.0")
          .containsEntry("filter_rate_hz", "256.0")
          .containsEntry("window_seconds", "[0.0,0.796875]");
      assertThat(facts.get("classes")).isEqualTo("[\"standard\",\"distractor\",\"target\"]");
      assertThat(facts.get("channels")).contains("\"Pz\"");
      assertThat(facts.get("steps")).contains("forwards and backwards", "resampled");
      // scipy.signal.butter(2, 20, fs=256, output="sos")
      assertThat(Json.parse(facts.getOrDefault("filters", ""), double[][][].class, onnx())[0][0])
          .containsExactly(
              new double[] {
                0.044279709, 0.088559417, 0.044279709, 1.000000000, -1.322887357, 0.500006192
              },
              within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"riemann,toeplitz", "ensemble,lensnet", "stack,lensnet"})
  void whatOnnxCannotComputeIsRefusedWithTheNearestDecoder(String name, String nearest) {
    Path model = saved(lens(brief(name)).train(Bumps.epochs(40, 3, 64, 2, 1)));
    assertThat(Cli.run("convert", "--input", model, "--output", onnx()).err())
        .contains(model.toString(), "logarithm of a matrix", "--model " + nearest);
    assertThat(onnx()).doesNotExist();
  }

  @Test
  void onlyOurOwnExportIsReplaced() throws IOException {
    Path model = saved(lens(brief("lda")).train(Bumps.epochs(40, 3, 64, 2, 1)));
    Files.writeString(onnx(), "another program's graph");
    assertThat(Cli.run("convert", "--input", model, "--output", onnx()).err())
        .contains("--overwrite");
    Cli.ok("convert", "--input", model, "--output", onnx(), "--overwrite");
    Cli.ok("convert", "--input", model, "--output", onnx());
    assertThat(Cli.run("convert", "--input", model, "--output", folder.resolve("a.npz")).err())
        .contains("only to ONNX");
  }

  private static Settings.Builder brief(String name) {
    Settings.Builder settings = Settings.builder().option("model", name).option("threads", 1);
    return DecoderSpec.of(name).kind().fineTuningRate(Tuning.NONE).isPresent()
        ? settings.option("passes", 3)
        : settings;
  }

  private static ErpLens lens(Settings.Builder settings) {
    return ErpLens.of(settings.build()).reportingTo(Progress.NONE);
  }

  private Path onnx() {
    return folder.resolve("model.onnx");
  }

  private Path saved(TrainedModel model) {
    Path file = folder.resolve("model.erpmodel");
    ModelFile.write(model, file);
    return file;
  }

  private void assertSame(TrainedModel model, String subject, Trials trials) throws OrtException {
    OnnxFile.write(model, subject, onnx(), Progress.NONE);
    for (Trials some : List.of(trials, trials.select(new int[] {1}))) {
      double[][] expected = model.decoder().probabilities(some, Progress.NONE);
      float[][] found = run(some);
      assertThat(found).hasDimensions(some.count(), model.classes().size());
      for (int trial = 0; trial < found.length; trial++) {
        for (int label = 0; label < found[trial].length; label++) {
          assertThat((double) found[trial][label]).isCloseTo(expected[trial][label], within(1e-4));
        }
      }
    }
  }

  private float[][] run(Trials trials) throws OrtException {
    FloatBuffer values = FloatBuffer.allocate(trials.count() * trials.trial(0).length);
    trials.planes().forEach(values::put);
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      try (OrtSession session = RUNTIME.createSession(onnx().toString(), options)) {
        long[] shape =
            ((TensorInfo) session.getInputInfo().get("eeg").getInfo()).getShape().clone();
        assertThat(shape)
            .hasSize(trials instanceof Epochs ? 3 : 4)
            .startsWith(-1, trials.channels().size());
        shape[0] = trials.count();
        try (OnnxTensor input = OnnxTensor.createTensor(RUNTIME, values.flip(), shape);
            OrtSession.Result result = session.run(Map.of("eeg", input))) {
          return (float[][]) result.get("probabilities").orElseThrow().getValue();
        }
      }
    }
  }
}
