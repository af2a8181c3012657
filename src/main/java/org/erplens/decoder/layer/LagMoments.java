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

/**
 * The mean and covariance of a batch's samples at each lag of a kernel, under "same" padding. With
 * them, the batch statistics of a temporal convolution follow from its kernel alone, and the
 * convolution itself need not be run on every channel. Each trial's sums are computed once.
 */
public final class LagMoments {
  private static final int GRAM_VALUES = 1 << 19;

  private final Map<Integer, float[]> sumsByTrial = new HashMap<>();

  /** The mean as (lag, 1) and the covariance as (lag, lag). */
  record Moments(NDArray mean, NDArray covariance) {}

  /** The input is (channel, trial, time); {@code trials} is empty if they will not recur. */
  Moments of(NDArray input, int[] trials, int taps, Session session) {
    float[] total = new float[taps + taps * (taps + 1) / 2];
    if (trials.length > 0 && Arrays.stream(trials).allMatch(sumsByTrial::containsKey)) {
      Arrays.stream(trials)
          .mapToObj(sumsByTrial::get)
          .forEach(one -> Vectors.addScaled(total, one, 1));
    } else {
      List<float[]> sums = sums(input, taps, session);
      IntStream.range(0, trials.length).forEach(at -> sumsByTrial.put(trials[at], sums.get(at)));
      sums.forEach(one -> Vectors.addScaled(total, one, 1));
    }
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
    for (int distance = 0; distance < taps; distance++) {
      for (int lag = 0; lag + distance < taps; lag++) {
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
            FloatBuffer grams =
                part.swapAxes(1, 2).batchMatMul(part).toByteBuffer(true).asFloatBuffer();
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

  /** The sum at each lag, then the sums of products by distance and first lag. */
  private static float[] sums(float[] totals, FloatBuffer gram, int taps) {
    int samples = totals.length;
    int before = (taps - 1) / 2;
    float[] sums = new float[taps + taps * (taps + 1) / 2];
    double[] running = new double[samples + 1];
    int next = 0;
    for (int distance = -1; distance < taps; distance++) {
      int length = Math.max(0, samples - Math.max(0, distance));
      for (int time = 0; time < length; time++) {
        running[time + 1] =
            running[time]
                + (distance < 0 ? totals[time] : gram.get(time * (samples + 1) + distance));
      }
      for (int lag = 0; lag + Math.max(0, distance) < taps; lag++) {
        int from = Math.min(length, Math.max(0, lag - before));
        int to = Math.max(from, Math.min(length, samples + lag - before));
        sums[next++] = (float) (running[to] - running[from]);
      }
    }
    return sums;
  }
}
