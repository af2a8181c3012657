package org.erplens.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.erplens.data.TimeAxis;
import org.junit.jupiter.api.Test;

class FractionalAreaTest {
  private static final TimeAxis TIME = new TimeAxis(0, 250, 200);
  private static final double[] BELL =
      IntStream.range(0, 200)
          .mapToDouble(
              sample -> Math.exp(-0.5 * Math.pow((TIME.seconds(sample) - 0.401) / 0.05, 2)))
          .toArray();

  @Test
  void aGaussianIsDividedAtItsQuantiles() {
    assertThat(FractionalArea.latency(BELL, TIME, 0, 199, 1, 0.5)).isCloseTo(0.401, within(1e-4));
    assertThat(FractionalArea.latency(BELL, TIME, 0, 199, 1, 0.25))
        .isCloseTo(0.401 - 0.67449 * 0.05, within(1e-4));
  }

  @Test
  void onlyTheAreaOfThePolarityCounts() {
    double[] wave = {-9, -9, 2, 2, 0, 4};
    assertThat(FractionalArea.latency(wave, TIME, 0, 5, 1, 0.25))
        .isCloseTo(2.5 / 250, within(1e-12));
    assertThat(FractionalArea.latency(wave, TIME, 0, 5, -1, 0.5))
        .isCloseTo(0.5 / 250, within(1e-12));
    assertThat(FractionalArea.latency(BELL, TIME, 0, 199, -1, 0.5)).isNaN();
  }
}
