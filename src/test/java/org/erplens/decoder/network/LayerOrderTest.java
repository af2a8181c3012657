package org.erplens.decoder.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.decoder.Bumps;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.MaxPool;
import org.erplens.decoder.layer.Pad;
import org.erplens.decoder.layer.Separable;
import org.junit.jupiter.api.Test;

/** Another lab's network may join the layers in ways that none of ours does. */
class LayerOrderTest {
  private static final Epochs TRIALS = Bumps.epochs(6, 3, 8, 2, 1);

  private static final class Mixed extends Architecture {
    @Override
    protected List<Layer> layers(Design design) {
      return List.of(new Pad(1, 1), new Separable(2, 1), MaxPool.of(5, 5), Dense.of(2));
    }

    @Override
    protected Training training() {
      return Training.ALVARADO;
    }

    @Override
    protected String title() {
      return "a mixed network";
    }

    @Override
    protected List<String> references() {
      return List.of();
    }
  }

  @Test
  void layersThatOrderTheirAxesDifferentlyStillJoin() {
    Decoder decoder =
        new Mixed().fit(FitJob.of(TRIALS, Tuning.NONE.withPasses(2), 1), Progress.NONE);
    Map<String, float[]> weights = decoder.state().arrays();
    double[][] logits = decoder.logits(TRIALS, Progress.NONE);
    for (int trial = 0; trial < TRIALS.count(); trial++) {
      double[] pooled = new double[4];
      // The first and the last window each hold one padded zero.
      for (int cell = 0; cell < 2 * 8; cell++) {
        double sum = 0;
        for (int row = 0; row < 3; row++) {
          int at = row * 8 + cell % 8;
          sum +=
              weights.get("conv2.kernel")[cell / 8 * 3 + row]
                  * weights.get("conv1.kernel")[row]
                  * (TRIALS.trial(trial)[at] - weights.get("scaling.offsets")[at])
                  * weights.get("scaling.factors")[at];
        }
        pooled[cell / 4] = Math.max(pooled[cell / 4], sum);
      }
      double first =
          weights.get("dense1.bias")[0]
              + IntStream.range(0, 4)
                  .mapToDouble(at -> weights.get("dense1.kernel")[at] * pooled[at])
                  .sum();
      assertThat(logits[trial][0]).isCloseTo(first, within(1e-5));
    }
  }
}
