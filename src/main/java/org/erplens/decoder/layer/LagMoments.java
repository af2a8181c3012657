package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.signal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The mean and covariance of a batch's samples at each lag of a kernel, under "same" padding. With
 * them, the batch statistics of a temporal convolution follow from its kernel alone, and the
 * convolution itself need not be run on every channel.
 */
public final class LagMoments {
  private static final int GRAM_VALUES = 1 << 19;

  private final Map<Integer, float[]> sumsByTrial = new HashMap<>();
  private @Nullable Tables tables;

  /** For each network, the mean as (lag, 1) and the covariance as (lag, lag), one below another. */
  public record Moments(NDArray mean, NDArray covariance) {}

  /**
   * @param windows as (lag, padded time), 1 at the times that each lag meets
   * @param places where the product of each two lags stands, by first lag and distance
   */
  private record Tables(float[] windows, long[] places) {
    static Tables of(int taps, int samples) {
      int padded = samples + taps - 1;
      float[] windows = new float[taps * padded];
      long[] places = new long[taps * taps];
      for (int lag = 0; lag < taps; lag++) {
        Arrays.fill(windows, lag * padded + lag, lag * padded + lag + samples, 1);
        for (int other = 0; other < taps; other++) {
          places[lag * taps + other] = (long) Math.min(lag, other) * taps + Math.abs(lag - other);
        }
      }
      return new Tables(windows, places);
    }
  }

  /** From the batch itself, as (channel, trial, time), without leaving the device. */
  public Moments of(NDArray input, int networks, int taps, Session session) {
    int samples = (int) input.size(2);
    int before = (taps - 1) / 2;
    long padded = samples + taps - 1L;
    if (tables == null) {
      tables = Tables.of(taps, samples);
    }
    NDArray rows = input.stopGradient().reshape(networks, -1, samples);
    NDArray windows =
        session
            .table(tables.windows(), taps, padded)
            .div(session.constant((double) rows.size(1) * samples));
    NDArray mean =
        windows.matMul(Ops.pad(rows.sum(new int[] {1}), before, taps - 1 - before).expandDims(2));
    NDArray products =
        Ops.padSquare(rows.swapAxes(1, 2).batchMatMul(rows), before, taps - 1 - before);
    // Read again in rows that are one value longer, the diagonals become columns.
    NDArray diagonals =
        Ops.pad(products.reshape(networks, -1), 0, (int) padded)
            .reshape(networks, padded, padded + 1);
    NDArray byDistance = windows.matMul(Ops.slice(diagonals, 2, 0, taps)).reshape(networks, -1);
    NDArray byLags =
        Ops.rows(byDistance.swapAxes(0, 1), session.table(tables.places(), taps, taps))
            .transpose(2, 0, 1);
    return new Moments(
        mean.reshape(-1, 1), byLags.sub(mean.mul(mean.swapAxes(1, 2))).reshape(-1, taps));
  }

  /**
   * For one network whose trials, given by number, recur unchanged. Each trial's sums are computed
   * once, which on a CPU is far less work.
   */
  public Moments ofRecurring(NDArray input, int[] trials, int taps, Session session) {
    if (!Arrays.stream(trials).allMatch(sumsByTrial::containsKey)) {
      List<float[]> sums = sums(input, taps, session);
      IntStream.range(0, trials.length).forEach(at -> sumsByTrial.put(trials[at], sums.get(at)));
    }
    float[] total = new float[taps + taps * (taps + 1) / 2];
    Arrays.stream(trials)
        .mapToObj(sumsByTrial::get)
        .forEach(one -> Vectors.addScaled(total, one, 1));
    double count = (double) input.size();
    float[] mean = new float[taps];
    IntStream.range(0, taps).forEach(lag -> mean[lag] = (float) (total[lag] / count));
    return new Moments(
        session.upload(mean, taps, 1), session.upload(covariance(total, mean, count), taps, taps));
  }

  // The loops stand in small methods, since compiling one large one kept a core busy for a second.
  private static float[] covariance(float[] total, float[] mean, double count) {
    int taps = mean.length;
    float[] covariance = new float[taps * taps];
    int next = taps;
    for (int lag = 0; lag < taps; lag++) {
      for (int distance = 0; lag + distance < taps; distance++) {
        float value = (float) (total[next++] / count - (double) mean[lag] * mean[lag + distance]);
        covariance[lag * taps + lag + distance] = value;
        covariance[(lag + distance) * taps + lag] = value;
      }
    }
    return covariance;
  }

  private static List<float[]> sums(NDArray input, int taps, Session session) {
    int trials = (int) input.size(1);
    int samples = (int) input.size(2);
    int chunk = Math.max(1, GRAM_VALUES / (samples * samples));
    List<float[]> sums = new ArrayList<>();
    for (int first = 0; first < trials; first += chunk) {
      int from = first;
      session.inScope(
          () -> {
            NDArray part =
                Ops.slice(input.stopGradient(), 1, from, Math.min(trials, from + chunk))
                    .swapAxes(0, 1);
            float[] totals = Ops.download(part.sum(new int[] {1}));
            FloatBuffer grams = Ops.read(part.swapAxes(1, 2).batchMatMul(part));
            for (int trial = 0; trial < totals.length / samples; trial++) {
              sums.add(
                  sums(
                      Arrays.copyOfRange(totals, trial * samples, (trial + 1) * samples),
                      grams.slice(trial * samples * samples, samples * samples),
                      taps));
            }
          });
    }
    return sums;
  }

  /** The sum at each lag, then the sums of products by first lag and distance. */
  private static float[] sums(float[] totals, FloatBuffer gram, int taps) {
    int samples = totals.length;
    // Row t holds what lies before time t: the products by distance, and last the samples.
    float[][] running = new float[samples + 1][taps + 1];
    for (int time = 0; time < samples; time++) {
      gram.get(time * (samples + 1), running[time + 1], 0, Math.min(taps, samples - time));
      running[time + 1][taps] = totals[time];
      Vectors.addScaled(running[time + 1], running[time], 1);
    }
    float[] sums = new float[taps + taps * (taps + 1) / 2];
    int next = taps;
    for (int lag = 0; lag < taps; lag++) {
      int first = lag - (taps - 1) / 2;
      float[] from = running[Math.min(samples, Math.max(0, first))];
      float[] to = running[Math.max(0, Math.min(samples, samples + first))];
      sums[lag] = to[taps] - from[taps];
      for (int distance = 0; lag + distance < taps; distance++) {
        sums[next++] = to[distance] - from[distance];
      }
    }
    return sums;
  }
}
