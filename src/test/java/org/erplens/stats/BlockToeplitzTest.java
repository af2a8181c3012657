package org.erplens.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockToeplitzTest {
  private static final int CHANNELS = 3;
  private static final int SAMPLES = 7;
  private static final int SIZE = CHANNELS * SAMPLES;

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<double[]> trials = Stream.generate(this::noise).limit(30).toList();

  /** Each value follows an earlier one of another channel. */
  private double[] noise() {
    double[] trial = new double[SIZE];
    Arrays.setAll(
        trial,
        at -> (1 + at % CHANNELS) * random.nextGaussian() + (at >= 4 ? 0.7 * trial[at - 4] : 0));
    return trial;
  }

  private BlockToeplitz covariance(int order) {
    LagSums sums = new LagSums(CHANNELS, order);
    double[] stranger = noise();
    sums.add(stranger, 1);
    trials.forEach(trial -> sums.add(trial, 1));
    sums.add(stranger, -1);
    return new BlockToeplitz(sums, 0.1);
  }

  /** By the definition: all products at the same lag, over trials times samples. */
  private double defined(int row, int column) {
    double sum = 0;
    for (int move = -SIZE; move < SIZE; move += CHANNELS) {
      for (double[] trial :
          Math.min(row, column) + move >= 0 && Math.max(row, column) + move < SIZE
              ? trials
              : List.<double[]>of()) {
        sum += trial[row + move] * trial[column + move];
      }
    }
    return sum / trials.size() / SAMPLES * (row == column ? 1 : 0.9);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, SAMPLES - 1})
  void theInverseOfItsSolutionsIsTheDefinedMatrixUpToItsOrder(int order) {
    BlockToeplitz covariance = covariance(order);
    double[][] inverse = new double[SIZE][SIZE];
    IntStream.range(0, SIZE).forEach(row -> inverse[row][row] = 1);
    Arrays.setAll(inverse, row -> covariance.weights(covariance.whiten(inverse[row])));
    SimpleMatrix matrix = new SimpleMatrix(inverse).invert();
    for (int row = 0; row < SIZE; row++) {
      for (int column = 0; column < SIZE; column++) {
        boolean estimated = Math.abs(row / CHANNELS - column / CHANNELS) <= order;
        // Beyond the order, an autoregressive process has no partial correlation.
        assertThat(estimated ? matrix.get(row, column) : inverse[row][column])
            .isCloseTo(estimated ? defined(row, column) : 0, within(1e-9));
      }
    }
  }

  @Test
  void aPatternTimesACourseIsWhitenedAsAnyTrialIs() {
    BlockToeplitz covariance = covariance(2);
    double[] pattern = random.doubles(CHANNELS).toArray();
    double[] course = random.doubles(SAMPLES).toArray();
    double[] trial =
        IntStream.range(0, SIZE)
            .mapToDouble(at -> pattern[at % CHANNELS] * course[at / CHANNELS])
            .toArray();
    double[] white = covariance.whitening(pattern).apply(course);
    assertThat(white).containsExactly(covariance.whiten(trial), within(1e-12));
    assertThat(Rows.dot(white, white))
        .isCloseTo(Rows.dot(trial, covariance.weights(covariance.whiten(trial))), within(1e-12));
  }

  @Test
  void aFlatChannelGetsNoWeight() {
    trials.forEach(
        trial -> IntStream.range(0, SAMPLES).forEach(sample -> trial[sample * CHANNELS] = 0));
    BlockToeplitz covariance = covariance(2);
    double[] weights = covariance.weights(covariance.whiten(noise()));
    assertThat(weights[CHANNELS]).isZero();
    assertThat(Math.abs(weights[CHANNELS + 1])).isBetween(1e-6, 10.0);
  }
}
