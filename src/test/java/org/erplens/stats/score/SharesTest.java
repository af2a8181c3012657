package org.erplens.stats.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.erplens.stats.Estimate;
import org.junit.jupiter.api.Test;

class SharesTest {
  @Test
  void aShareHasTheIntervalOfBinomTestInR() {
    Estimate share = Shares.of(9, 10);
    assertThat(new double[] {share.low(), share.high()})
        .containsExactly(new double[] {0.5549839, 0.9974714}, within(1e-5));
    assertThat(Shares.of(10, 10).low()).isCloseTo(Math.pow(0.025, 0.1), within(1e-5));
  }

  @Test
  void theIntervalOfAnAreaReachesChanceWhereMannAndWhitneysVarianceSays() {
    double error = Math.sqrt(2 * 21 / (12.0 * 100));
    assertThat(Shares.ofAuc(0.5 + 1.96 * error, 10, 10).low()).isCloseTo(0.5, within(0.002));
    assertThat(Shares.ofAuc(1, 10, 10).low()).isBetween(0.5, 0.9);
  }
}
