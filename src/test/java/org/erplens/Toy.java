package org.erplens;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.util.Text;

/**
 * Small trials for testing splits and scores, cut from one stream of noise so that they can
 * overlap.
 */
public final class Toy {
  public static final double RATE_HZ = 20;
  public static final int SAMPLES = 16;

  private Toy() {}

  /** Trials with these labels and nothing else known. */
  public static Epochs epochs(List<float[]> trials, int channels, int[] labels) {
    List<String> classes =
        List.of("standard", "target", "novel")
            .subList(0, Math.max(1, Arrays.stream(labels).max().orElse(0)) + 1);
    return new Epochs(
        trials,
        new TimeAxis(0, RATE_HZ, trials.get(0).length / channels),
        Channel.numbered(channels),
        TrialTable.ofLabels(Arrays.stream(labels).mapToObj(classes::get).toList(), classes),
        List.of());
  }

  /**
   * Two channels of 0.8 s per trial, a quarter of them targets.
   *
   * @param step the samples from one onset to the next
   * @param effect the size of the targets' wave, in deviations of the noise
   */
  public static Epochs study(int subjects, int count, int step, double effect, long seed) {
    Random random = new Random(seed);
    List<float[]> trials = new ArrayList<>();
    List<Map<String, String>> rows = new ArrayList<>();
    for (int subject = 1; subject <= subjects; subject++) {
      double[] stream =
          DoubleStream.generate(random::nextGaussian)
              .limit(2L * (count * step + SAMPLES))
              .toArray();
      for (int index = 2; index < stream.length; index++) {
        // Slow, as EEG is, so that neighbouring trials look alike.
        stream[index] = 0.9 * stream[index - 2] + 0.44 * stream[index];
      }
      int target = 0;
      for (int trial = 0; trial < count; trial++) {
        target = trial % 4 == 0 ? trial + random.nextInt(4) : target;
        float[] values = new float[2 * SAMPLES];
        for (int index = 0; index < values.length; index++) {
          values[index] =
              (float)
                  (stream[2 * (trial * step + index % SAMPLES) + index / SAMPLES]
                      + (trial == target && index / 4 == 1 ? effect : 0));
        }
        trials.add(values);
        rows.add(
            Map.of(
                "label",
                trial == target ? "target" : "standard",
                "subject",
                "S" + subject,
                "onset",
                Text.exact(trial * step / RATE_HZ)));
      }
    }
    return new Epochs(
        trials,
        new TimeAxis(0, RATE_HZ, SAMPLES),
        Channel.numbered(2),
        TrialTable.ofRows(rows, List.of("standard", "target")),
        List.of());
  }

  /** The trials with a column set from their numbers. */
  public static Epochs with(Epochs epochs, String column, IntFunction<String> cell) {
    return epochs.withTable(
        epochs
            .table()
            .withColumn(column, IntStream.range(0, epochs.count()).mapToObj(cell).toList()));
  }
}
