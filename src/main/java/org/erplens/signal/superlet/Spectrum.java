package org.erplens.signal.superlet;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/** The Fourier transform of a trial and as much of its margins as fits. One thread reuses it. */
final class Spectrum {
  private static final Map<Integer, DoubleFFT_1D> TRANSFORMS = new ConcurrentHashMap<>();

  /** Real and imaginary parts in turn. */
  private final double[] bins;

  private final int size;
  private final double[] powerBelow;
  private double scale;

  Spectrum(int size) {
    this.size = size;
    bins = new double[2 * size];
    powerBelow = new double[size + 1];
  }

  /** A transform that threads may share; the size is a power of two. */
  static DoubleFFT_1D transform(int size) {
    return TRANSFORMS.computeIfAbsent(size, length -> new DoubleFFT_1D(length));
  }

  /** Puts the trial's first sample at time 0, and its left margin at the end of the circle. */
  void load(double[] signal, int margin, int samples) {
    int used = Math.min(margin, (size - samples) / 2);
    scale = 1.0 / size / (samples + 2 * used);
    Arrays.fill(bins, 0);
    System.arraycopy(signal, margin, bins, 0, samples + used);
    System.arraycopy(signal, margin - used, bins, size - used, used);
    transform(size).realForwardFull(bins);
    for (int bin = 0; bin < size; bin++) {
      powerBelow[bin + 1] =
          powerBelow[bin] + (bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1]);
    }
  }

  /** The share of the signal's mean square that lies in so many bins, from the first on. */
  double meanSquare(int first, int count) {
    int from = first & (size - 1);
    int to = from + count;
    double sum =
        to <= size
            ? powerBelow[to] - powerBelow[from]
            : powerBelow[size] - powerBelow[from] + powerBelow[to - size];
    return sum * scale;
  }

  /** Writes the bins from the first on, times gains that come twice for each bin. */
  void filter(int first, double[] gains, double[] result) {
    int from = 2 * (first & (size - 1));
    int unwrapped = Math.min(gains.length, bins.length - from);
    System.arraycopy(bins, from, result, 0, unwrapped);
    System.arraycopy(bins, 0, result, unwrapped, gains.length - unwrapped);
    for (int index = 0; index < gains.length; index++) {
      result[index] *= gains[index];
    }
  }
}
