package org.erplens.decoder.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.onnx.Graph;
import org.erplens.util.Medians;

/**
 * Brings trials to the scale that a network learns best at.
 *
 * @param offsets one for each value of a trial, subtracted first
 * @param factors likewise, multiplied next; 0 where the training trials never varied
 * @param limit the size at which {@link ArtifactClipping} clips scaled values; the largest float
 *     for no clipping
 * @param samples those in each row
 * @param damps whether a noisy row counts for less; not in scaleograms, where a large row is the
 *     signal
 */
public record Scaler(float[] offsets, float[] factors, float limit, int samples, boolean damps) {
  static final float ROBUST_LIMIT = 4;
  private static final String UNDAMPED = "scaling.undamped";

  private static final double MAD_TO_DEVIATION = 1.4826;
  private static final int MOST_VALUES_FOR_MEDIAN = 20_000;

  public static Scaler fit(Tuning.Scaling scaling, Trials training) {
    int samples = training.time().samples();
    Scaler scaler =
        new Scaler(
            new float[training.rows() * samples],
            new float[training.rows() * samples],
            scaling == Tuning.Scaling.ROBUST ? ROBUST_LIMIT : Float.MAX_VALUE,
            samples,
            training instanceof Epochs);
    switch (scaling) {
      case NONE -> Arrays.fill(scaler.factors, 1);
      case STANDARD -> scaler.standardize(training, samples);
      case POINTWISE -> scaler.standardize(training, 1);
      case ROBUST -> scaler.byMedians(training);
    }
    return scaler;
  }

  public static Scaler restore(DecoderState state, InputShape shape) {
    long size = (long) shape.rows() * shape.samples();
    return new Scaler(
        state.array("scaling.offsets", size),
        state.array("scaling.factors", size),
        state.array("scaling.limit", 1)[0],
        shape.samples(),
        !state.arrays().containsKey(UNDAMPED));
  }

  public Map<String, float[]> arrays() {
    Map<String, float[]> arrays =
        new TreeMap<>(
            Map.of(
                "scaling.offsets",
                offsets,
                "scaling.factors",
                factors,
                "scaling.limit",
                new float[] {limit}));
    if (!damps) {
      arrays.put(UNDAMPED, new float[] {1});
    }
    return arrays;
  }

  /** Scaled copies of the trials. */
  public Trials scaled(Trials trials, Progress progress) {
    List<float[]> copies = new ArrayList<>();
    for (int trial = 0; trial < trials.count(); trial++) {
      progress.checkCancelled();
      copies.add(new float[offsets.length]);
      apply(trials.trial(trial), copies.get(trial));
    }
    return trials.withTrials(copies, trials.table());
  }

  void apply(float[] trial, float[] scaled) {
    shiftAndScale(trial, scaled);
    if (limit < Float.MAX_VALUE) {
      ArtifactClipping.apply(scaled, samples, limit, damps);
    }
  }

  /** Adds the same to a graph. */
  public void export(Graph graph) {
    long[] shape = {offsets.length / samples, samples};
    graph.then("Sub", graph.floats(offsets, shape)).then("Mul", graph.floats(factors, shape));
    if (limit < Float.MAX_VALUE) {
      ArtifactClipping.export(graph, limit, damps);
    }
  }

  /** Turns a gradient by the scaled trial into one by the trial itself, in place. */
  void chain(float[] trial, float[] gradient) {
    if (limit < Float.MAX_VALUE) {
      float[] unclipped = new float[trial.length];
      shiftAndScale(trial, unclipped);
      ArtifactClipping.chain(unclipped, samples, limit, damps, gradient);
    }
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] *= factors[i];
    }
  }

  private void shiftAndScale(float[] trial, float[] scaled) {
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (trial[i] - offsets[i]) * factors[i];
    }
  }

  /** Standardizes each run of {@code span} values as one. */
  private void standardize(Trials training, int span) {
    // Sums are taken about the first trial, so that a large offset costs no precision.
    float[] origin = training.trial(0).clone();
    for (int from = 0; from < origin.length; from += span) {
      Arrays.fill(origin, from, from + span, origin[from]);
    }
    double[] sums = new double[origin.length];
    double[] squares = new double[origin.length];
    for (int index = 0; index < training.count(); index++) {
      addSums(training.trial(index), origin, sums, squares);
    }
    double count = (double) training.count() * span;
    for (int from = 0; from < origin.length; from += span) {
      double mean = Arrays.stream(sums, from, from + span).sum() / count;
      double variance = Arrays.stream(squares, from, from + span).sum() / count - mean * mean;
      set(from, span, origin[from] + mean, Math.sqrt(Math.max(0, variance)));
    }
  }

  private static void addSums(float[] trial, float[] origin, double[] sums, double[] squares) {
    for (int i = 0; i < sums.length; i++) {
      double value = trial[i] - origin[i];
      sums[i] += value;
      squares[i] += value * value;
    }
  }

  private void byMedians(Trials training) {
    int perTrial = Math.max(1, Math.min(samples, MOST_VALUES_FOR_MEDIAN / training.count()));
    float[][] rows = new float[training.rows()][perTrial * training.count()];
    int[] times = new int[perTrial];
    for (int index = 0; index < training.count(); index++) {
      int turn = index;
      Arrays.setAll(times, pick -> (pick * samples / perTrial + turn) % samples);
      float[] trial = training.trial(index);
      for (int row = 0; row < rows.length; row++) {
        pick(trial, row * samples, times, rows[row], index * perTrial);
      }
    }
    Medians medians = new Medians();
    for (int row = 0; row < rows.length; row++) {
      double centre = medians.of(rows[row]);
      float farthest = toDistances(rows[row], centre);
      double spread = MAD_TO_DEVIATION * medians.of(rows[row]);
      // A row that is mostly one value has no median distance, but may still carry a signal.
      set(row * samples, samples, centre, spread > 0 ? spread : farthest / ROBUST_LIMIT);
    }
  }

  private static void pick(float[] trial, int start, int[] times, float[] picked, int from) {
    for (int at = 0; at < times.length; at++) {
      picked[from + at] = trial[start + times[at]];
    }
  }

  /** Replaces each value by its distance from the centre, and returns the largest. */
  private static float toDistances(float[] values, double centre) {
    float farthest = 0;
    for (int at = 0; at < values.length; at++) {
      values[at] = (float) Math.abs(values[at] - centre);
      farthest = values[at] > farthest ? values[at] : farthest;
    }
    return farthest;
  }

  private void set(int from, int span, double centre, double spread) {
    Arrays.fill(offsets, from, from + span, (float) centre);
    Arrays.fill(factors, from, from + span, spread > 0 ? (float) (1 / spread) : 0);
  }
}
