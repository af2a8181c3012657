package org.erplens.decoder.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.Random;
import org.erplens.data.Progress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a Zen 5, libtorch itself gets the last shape of each test of sums wrong. */
class ConvolutionTest {
  private static final int TRIALS = 33;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"50,25,5,43", "200,100,5,7", "50,10,13,102", "25,5,5,90", "32,59,3,128"})
  void theNetworksShapesMayTakeTheFastWay(int filters, int maps, int taps, int samples) {
    try (Session session = new Session("cpu", Progress.NONE)) {
      assertThat(
              Convolution.agrees(
                  new Shape(TRIALS, samples, maps), new Shape(filters, maps, taps), session))
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"50,25,5,43", "96,8,1,20", "7,1,3,9", "1,1,2,2"})
  void aConvolutionEqualsItsSums(int filters, int maps, int taps, int samples) {
    float[] input = noise(TRIALS * samples * maps);
    float[] kernel = noise(filters * maps * taps);
    float[] bias = noise(filters);
    int windows = samples - taps + 1;
    try (Session session = new Session("cpu", Progress.NONE)) {
      float[] output =
          Ops.download(
              Convolution.mapsLast(
                  session.upload(input, TRIALS, samples, maps),
                  session.upload(kernel, filters, maps, taps),
                  session.upload(bias, filters),
                  session));
      assertThat(output).hasSize(TRIALS * windows * filters);
      for (int at = 0; at < output.length; at += 7) {
        int filter = at % filters;
        int first = (at / filters / windows * samples + at / filters % windows) * maps;
        double sum = bias[filter];
        for (int place = 0; place < taps * maps; place++) {
          sum +=
              input[first + place] * kernel[(filter * maps + place % maps) * taps + place / maps];
        }
        assertThat((double) output[at]).isCloseTo(sum, within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"32,1024,2048", "103,103,20480"})
  void aLargeDenseLayerEqualsItsSums(int rows, int features, int units) {
    float[] input = noise(rows * features);
    float[] kernel = noise(units * features);
    float[] bias = noise(units);
    try (Session session = new Session("cpu", Progress.NONE)) {
      NDArray dense =
          Convolution.dense(
              session.upload(input, rows, features),
              session.upload(kernel, units, features),
              session.upload(bias, units),
              session);
      float[] output = Ops.download(dense);
      assertThat(output).hasSize(rows * units);
      for (int at = 0; at < output.length; at += 97) {
        double sum = bias[at % units];
        for (int feature = 0; feature < features; feature++) {
          sum += input[at / units * features + feature] * kernel[at % units * features + feature];
        }
        assertThat((double) output[at]).isCloseTo(sum, within(1e-3));
      }
    }
  }

  private float[] noise(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextFloat() - 0.5f;
    }
    return values;
  }
}
