package org.erplens.decoder;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;

/**
 * Small epochs of white noise in which each class but the first has a bump on a channel of its own.
 */
public final class Bumps {
  private Bumps() {}

  /** Classes take turns; the bump peaks at three fifths of the trial. */
  public static Epochs epochs(int count, int channels, int samples, int classes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> names = List.of("standard", "target", "distractor").subList(0, classes);
    List<float[]> trials = new ArrayList<>();
    for (int trial = 0; trial < count; trial++) {
      float[] values = new float[channels * samples];
      for (int i = 0; i < values.length; i++) {
        double distance = (i % samples - 0.6 * samples) / (0.08 * samples);
        boolean marked = trial % classes > 0 && i / samples == trial % classes;
        values[i] =
            (float)
                (10 * random.nextGaussian()
                    + (marked ? 15 * Math.exp(-distance * distance / 2) : 0));
      }
      trials.add(values);
    }
    List<String> labels =
        IntStream.range(0, count).mapToObj(trial -> names.get(trial % classes)).toList();
    return new Epochs(
        trials,
        new TimeAxis(0, 128, samples),
        Channel.numbered(channels),
        TrialTable.ofLabels(labels, names),
        List.of());
  }
}
