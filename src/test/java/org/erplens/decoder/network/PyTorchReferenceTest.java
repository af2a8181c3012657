package org.erplens.decoder.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.Gradients;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Run;
import org.erplens.decoder.layer.Weight;
import org.erplens.io.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every network, and each shortcut in it, to its plain form: see test-data/networks. */
class PyTorchReferenceTest {
  private static final int TRIALS = 6;

  record Case(
      String model,
      int channels,
      int samples,
      int classes,
      String optimizer,
      Double width,
      double[] logits,
      double[] gradient,
      double[] integrated,
      double[] trainingLogits,
      double[][] weightGradients,
      double[] trainedLogits) {
    @Override
    public String toString() {
      return model + " " + channels + "x" + samples;
    }

    Architecture architecture() {
      return (Architecture) DecoderSpec.of(model).kind();
    }

    Tuning tuning() {
      return new Tuning(
          Tuning.Optimizer.valueOf(optimizer.toUpperCase(Locale.ROOT)),
          0.01,
          Tuning.Schedule.CONSTANT,
          0.1,
          3,
          TRIALS,
          0,
          null,
          null,
          Tuning.Balance.NONE,
          null,
          false,
          null,
          null,
          null,
          0.0,
          width);
    }

    Epochs trials() {
      float[] all = pattern(TRIALS * channels * samples, 0, 2, 0.5);
      int size = channels * samples;
      List<String> names = IntStream.range(0, classes).mapToObj(String::valueOf).toList();
      return new Epochs(
          IntStream.range(0, TRIALS)
              .mapToObj(i -> Arrays.copyOfRange(all, i * size, (i + 1) * size))
              .toList(),
          new TimeAxis(0, 128, samples),
          Channel.numbered(channels),
          TrialTable.ofLabels(
              IntStream.range(0, TRIALS).mapToObj(i -> names.get(i % classes)).toList(), names),
          List.of());
    }

    FittedNetwork fixed() {
      Network network = architecture().build(Design.tuned(InputShape.of(trials()), tuning()));
      List<float[]> values =
          network.weights().stream()
              .map(
                  weight ->
                      weight.shape().length > 1
                          ? pattern(
                              weight.size(),
                              weight.index() + 1,
                              Math.sqrt(3.0 * weight.shape()[0] / weight.size()),
                              0)
                          : pattern(
                              weight.size(),
                              weight.index() + 1,
                              0.3,
                              weight.name().matches(".*(gain|variance)") ? 1 : 0))
              .toList();
      return new FittedNetwork(
          network, Scaler.fit(Tuning.Scaling.NONE, trials()), values, List.of(), "cpu");
    }
  }

  static Case[] cases() throws IOException {
    Path file = Path.of("test-data/networks/reference.json");
    return Json.parse(Files.readString(file), Case[].class, file);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void outputsAndInputGradientsAgreeInEvaluationMode(Case plain) {
    FittedNetwork fitted = plain.fixed();
    Epochs trials = plain.trials();
    double[][] own = new double[TRIALS][plain.classes];
    IntStream.range(0, TRIALS).forEach(trial -> own[trial][trial % plain.classes] = 1);
    float[] baseline = new float[plain.channels * plain.samples];
    Arrays.fill(baseline, 0.25f);
    Gradients gradients = fitted.gradients().orElseThrow();
    agree(flat(fitted.logits(trials, Progress.NONE)), plain.logits, 0);
    agree(flat(gradients.at(trials, own, Progress.NONE)), plain.gradient, 0);
    agree(
        flat(
            gradients.integrated(
                trials, Collections.nCopies(TRIALS, baseline), own, 8, Progress.NONE)),
        plain.integrated,
        0);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void outputsAndWeightGradientsAgreeInTrainingMode(Case plain) {
    agreeInTrainingMode(plain, false);
    agreeInTrainingMode(plain, true);
  }

  private static void agreeInTrainingMode(Case plain, boolean onDevice) {
    FittedNetwork fitted = plain.fixed();
    Network network = fitted.network();
    Architecture architecture = plain.architecture();

    try (Session session = new Session("cpu", Progress.NONE)) {
      List<NDArray> leaves =
          new HostUpdater(network, fitted.values(), architecture.training().steps(), session)
              .weights(0, 1);
      Examples examples =
          new Examples(
              plain.trials(),
              DoubleStream.generate(() -> 1).limit(TRIALS).toArray(),
              fitted.scaler(),
              0);
      Batches batches =
          onDevice
              ? new DeviceBatches(network, List.of(examples), TRIALS, architecture.loss(), session)
              : new HostBatches(network, examples, architecture.loss(), session);
      batches.begin(List.of(Draws.none(TRIALS)));
      Batches.Batch all = new Batches.Batch(0, 1, 0, 0, TRIALS);
      Run run =
          new Run(
              session,
              leaves,
              1,
              new Run.TrainingStep(
                  batches.masks(all, List.of()),
                  (input, taps) -> batches.moments(all, input, taps),
                  architecture.training().smoothness()));
      NDArray output = session.recording(() -> network.forward(batches.input(all), run));
      agree(flat(Feed.rows(output)), plain.trainingLogits, 0);
      network.backward(output, batches.lossGradient(all, output), run);
      List<Weight> trained = network.weights().stream().filter(Weight::trained).toList();
      assertThat(trained).hasSameSizeAs(plain.weightGradients);
      for (int i = 0; i < trained.size(); i++) {
        // A bias in front of a batch normalization has a gradient of zero, but for rounding.
        agree(
            flat(List.of(Ops.download(leaves.get(trained.get(i).index()).getGradient()))),
            plain.weightGradients[i],
            2e-6);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void threeTrainingStepsEndAtTheSameOutputs(Case plain) {
    Epochs trials = plain.trials();
    FitJob job =
        new FitJob(
            "fit",
            trials,
            trials.select(new int[0]),
            plain.tuning(),
            1,
            "cpu",
            plain.fixed().state());
    agree(
        flat(plain.architecture().fit(job, Progress.NONE).logits(trials, Progress.NONE)),
        plain.trainedLogits,
        0);
  }

  /** Within a thousandth of the largest expected value. */
  private static void agree(double[] all, double[] expected, double floor) {
    int stride = Math.max(1, (all.length + 23) / 24);
    double[] probes =
        IntStream.iterate(0, i -> i < all.length, i -> i + stride)
            .mapToDouble(i -> all[i])
            .toArray();
    assertThat(probes)
        .containsExactly(
            expected,
            within(floor + 1e-3 * Arrays.stream(expected).map(Math::abs).max().orElseThrow()));
  }

  private static float[] pattern(int count, int salt, double factor, double offset) {
    float[] values = new float[count];
    for (int place = 0; place < count; place++) {
      long i = place + 1000L * salt + 1;
      values[place] =
          (float) (((i * i % 10007 * 7919 + i * 104729) % 2001 / 1000.0 - 1) * factor + offset);
    }
    return values;
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[] flat(List<float[]> rows) {
    return rows.stream()
        .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(i -> row[i]))
        .toArray();
  }
}
