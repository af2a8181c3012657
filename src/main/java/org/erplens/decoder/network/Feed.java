package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Arrangement;
import org.erplens.decoder.layer.Blueprint;
import org.jspecify.annotations.Nullable;

/** Moves trials into a network, scaled and in the order of axes that it takes, and results out. */
final class Feed {
  private final Scaler scaler;
  private final int rows;
  private final int samples;
  private final boolean mapFirst;
  private final Session session;
  private final float[] scaled;
  private final @Nullable Arrangement arrangement;
  private final float[] arranged;

  Feed(Network network, Scaler scaler, Session session) {
    this.scaler = scaler;
    this.rows = network.shape().rows();
    this.samples = network.shape().samples();
    this.mapFirst = network.blueprint().inputOrder() == Blueprint.Order.MAP_FIRST;
    this.session = session;
    this.scaled = new float[rows * samples];
    this.arrangement = network.blueprint().arrangement().orElse(null);
    this.arranged = new float[arrangement == null ? 0 : arrangement.size()];
  }

  /** The indices from 0 up to the count, in batches. */
  static List<int[]> batches(int count, int size) {
    return IntStream.iterate(0, first -> first < count, first -> first + size)
        .mapToObj(first -> IntStream.range(first, Math.min(count, first + size)).toArray())
        .toList();
  }

  /** These trials, scaled. */
  NDArray batch(IntFunction<float[]> trials, int[] indices) {
    return windows(
        place -> {
          float[] trial = trials.apply(indices[place]);
          if (trial.length != scaled.length) {
            throw new IllegalArgumentException("The trial is not " + rows + " by " + samples);
          }
          scaler.apply(trial, scaled);
          return scaled;
        },
        new int[indices.length]);
  }

  /** Of each trial, which is scaled already and may have margins, the samples from its start on. */
  NDArray windows(IntFunction<float[]> trials, int[] starts) {
    return session.fill(
        buffer -> {
          for (int place = 0; place < starts.length; place++) {
            put(trials.apply(place), starts[place], place, starts.length, buffer);
          }
        },
        shape(starts.length));
  }

  private void put(float[] trial, int start, int place, int count, FloatBuffer buffer) {
    int width = trial.length / rows;
    if (arrangement != null) {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(trial, row * width + start, scaled, row * samples, samples);
      }
      arrangement.apply(scaled, arranged);
      buffer.put(arranged);
    } else {
      for (int row = 0; row < rows; row++) {
        buffer.put(
            (mapFirst ? row * count + place : place * rows + row) * samples,
            trial,
            row * width + start,
            samples);
      }
    }
  }

  private long[] shape(int count) {
    if (arrangement != null) {
      return new long[] {count, arrangement.size()};
    }
    return mapFirst ? new long[] {rows, count, samples} : new long[] {count, rows, samples};
  }

  /** An array on the axes of a batch, as one array per trial. */
  List<float[]> unbatch(NDArray batch) {
    FloatBuffer buffer = Ops.read(mapFirst ? batch.swapAxes(0, 1) : batch);
    List<float[]> trials = new ArrayList<>();
    while (buffer.hasRemaining()) {
      float[] trial = new float[rows * samples];
      if (arrangement == null) {
        buffer.get(trial);
      } else {
        buffer.get(arranged);
        arrangement.undo(arranged, trial);
      }
      trials.add(trial);
    }
    return trials;
  }

  /** The rows of an array of (trial, class). */
  static double[][] rows(NDArray logits) {
    int classes = (int) logits.size(1);
    float[] values = Ops.download(logits);
    double[][] rows = new double[values.length / classes][classes];
    for (int i = 0; i < values.length; i++) {
      rows[i / classes][i % classes] = values[i];
    }
    return rows;
  }

  /** The reverse of {@link #rows}. */
  NDArray matrix(double[][] values) {
    return session.fill(
        buffer -> {
          for (double[] row : values) {
            for (double value : row) {
              buffer.put((float) value);
            }
          }
        },
        values.length,
        values[0].length);
  }
}
