package org.erplens.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.junit.jupiter.api.Test;

class WhiteningTest {
  /**
   * Shrinking by 5% leaves the eigenvalues 1 + r and 1 - r of two channels at v / (0.95 v + 0.05).
   */
  @Test
  void twoChannelsOfAnySizeEndWithTheCorrelationThatShrinkageLeaves() {
    int length = 40_000;
    double correlation = 0.8;
    Random random = new Random(1);
    float[] samples = new float[3 * length];
    for (int sample = 0; sample < length; sample++) {
      double first = random.nextGaussian();
      samples[sample] = (float) first;
      samples[length + sample] =
          (float) (500 * (correlation * first + 0.6 * random.nextGaussian()));
      samples[2 * length + sample] = sample;
    }
    Recording raw =
        new Recording(
            samples, 100, Stream.of("Cz", "Pz", "EOG").map(Channel::named).toList(), List.of());
    Recording white = Whitening.of(List.of(raw), Progress.NONE).get(0);
    double large = (1 + correlation) / (0.95 * (1 + correlation) + 0.05);
    double small = (1 - correlation) / (0.95 * (1 - correlation) + 0.05);
    double[] first = Channels.row(white, 0, 1);
    double[] second = Channels.row(white, 1, 1);
    // Weighing long samples down rounds the cloud a little, which leaves some more correlation.
    assertThat(new PearsonsCorrelation().correlation(first, second))
        .isCloseTo((large - small) / (large + small), within(0.12));
    assertThat(StatUtils.variance(first) / StatUtils.variance(second)).isCloseTo(1, within(0.05));
    assertThat(new PearsonsCorrelation().correlation(first, Channels.row(raw, 0, 1)))
        .isGreaterThan(0.85);
    assertThat(white.row(2)).isEqualTo(raw.row(2));
  }
}
