package org.erplens.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;

class MediansTest {
  @Test
  void equalsThatOfCommonsMathWithTiesOffsetsAndAnyCount() {
    Random random = new Random(1);
    Medians medians = new Medians();
    for (int round = 0; round < 400; round++) {
      float[] values = new float[1 + random.nextInt(round % 2 == 0 ? 6 : 3000)];
      double[] same = new double[values.length];
      double scale = Math.pow(10, random.nextInt(13) - 6);
      double offset = round % 5 == 0 ? -1e4 * scale : 0;
      for (int at = 0; at < values.length; at++) {
        double drawn = round % 3 == 0 ? Math.rint(random.nextGaussian()) : random.nextGaussian();
        values[at] = (float) (offset + scale * drawn);
        same[at] = values[at];
      }
      assertThat(medians.of(values) + 0).isEqualTo(new Median().evaluate(same) + 0);
    }
  }

  @Test
  void anEvenCountHasAMeanOfTheMiddleTwoAndAnUpperOne() {
    assertThat(Medians.median(DoubleStream.of(9, 1, 2, 4))).isEqualTo(3);
    assertThat(Medians.upperMedian(DoubleStream.of(9, 1, 2, 4))).isEqualTo(4);
    assertThat(Medians.median(DoubleStream.empty())).isNaN();
  }
}
