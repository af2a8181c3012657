package org.erplens;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.erplens.data.Epochs;
import org.erplens.data.TrialTable;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.Simulator;
import org.erplens.simulate.Wave;
import org.erplens.util.Text;

/** Plants a known wave in trials after they were filtered, so that its height is exactly known. */
public final class Planted {
  private Planted() {}

  /** Simulated trials that differ in nothing: all have the sensory waves and no P3. */
  public static Epochs background(SimulationSettings settings) {
    return Simulated.epochs(settings.withStrength(0, settings.noise()));
  }

  /**
   * Adds the wave to a class, with this jitter and a height that varies by a fifth, and notes both.
   */
  public static Epochs wave(
      Epochs epochs, String label, Wave wave, double jitterSeconds, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    TrialTable table = epochs.table();
    List<String> latencies = new ArrayList<>(table.column(Simulator.TRUE_LATENCY));
    List<String> heights = new ArrayList<>(table.column(Simulator.TRUE_AMPLITUDE));
    List<float[]> planes = new ArrayList<>(epochs.planes());
    int samples = epochs.time().samples();
    double[] weights =
        epochs.channels().stream().mapToDouble(channel -> wave.weight(channel.name())).toArray();
    for (int trial : table.where(TrialTable.LABEL, label)) {
      double latency = wave.latencySeconds() + jitterSeconds * random.nextGaussian();
      double height = wave.amplitudeMicrovolts() * (1 + 0.2 * random.nextGaussian());
      float[] plane = planes.get(trial).clone();
      for (int cell = 0; cell < plane.length; cell++) {
        double distance = (epochs.time().seconds(cell % samples) - latency) / wave.widthSeconds();
        plane[cell] +=
            (float) (height * weights[cell / samples] * Math.exp(-distance * distance / 2));
      }
      planes.set(trial, plane);
      latencies.set(trial, Text.fixed(latency, 5));
      heights.set(trial, Text.fixed(height, 4));
    }
    return epochs.withTrials(
        planes,
        table
            .withColumn(Simulator.TRUE_LATENCY, latencies)
            .withColumn(Simulator.TRUE_AMPLITUDE, heights));
  }

  /** The trials of one class, as a study that has no other. */
  public static Epochs only(Epochs epochs, String label) {
    Epochs chosen = epochs.select(epochs.table().where(TrialTable.LABEL, label));
    return chosen.withTable(chosen.table().withClasses(List.of(label)));
  }
}
