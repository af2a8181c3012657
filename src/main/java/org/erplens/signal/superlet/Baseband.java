package org.erplens.signal.superlet;

/**
 * A signal shifted down by one frequency, so that all the wavelets of a superlet become plain
 * Gaussians. Time 0 is the trial's first sample. One thread reuses it.
 */
final class Baseband {
  /** The place of time 0 in the arrays. */
  final int origin;

  final double[] real;
  final double[] imaginary;

  /** Running sums of the signal times 1, t and t², each real then imaginary. */
  private final double[] sums;

  private int first;
  private int end;

  /** Has room for wavelets that reach so far beyond the trial. */
  Baseband(int samples, int reach, int margin) {
    origin = reach + 1;
    real = new double[samples + 2 * origin];
    imaginary = new double[real.length];
    sums = new double[6 * (samples + 2 * margin + 1)];
  }

  /** The cosines and sines that {@link #load} needs, from the start of the margin that it uses. */
  static double[] carrier(double radiansPerSample, int samples, int usedMargin) {
    double[] carrier = new double[2 * (samples + 2 * usedMargin)];
    for (int index = 0; 2 * index < carrier.length; index++) {
      carrier[2 * index] = Math.cos(radiansPerSample * (index - usedMargin));
      carrier[2 * index + 1] = -Math.sin(radiansPerSample * (index - usedMargin));
    }
    return carrier;
  }

  void load(double[] signal, int margin, double[] carrier) {
    int count = carrier.length / 2;
    first = (signal.length - 2 * margin - count) / 2;
    end = first + count;
    double re0 = 0;
    double im0 = 0;
    double re1 = 0;
    double im1 = 0;
    double re2 = 0;
    double im2 = 0;
    double time = first;
    for (int index = 0; index < count; index++) {
      double re = signal[margin + first + index] * carrier[2 * index];
      double im = signal[margin + first + index] * carrier[2 * index + 1];
      real[origin + first + index] = re;
      imaginary[origin + first + index] = im;
      re0 += re;
      im0 += im;
      re1 += re * time;
      im1 += im * time;
      re2 += re * time * time;
      im2 += im * time * time;
      int at = 6 * index + 6;
      sums[at] = re0;
      sums[at + 1] = im0;
      sums[at + 2] = re1;
      sums[at + 3] = im1;
      sums[at + 4] = re2;
      sums[at + 5] = im2;
      time++;
    }
  }

  /** Whether the signal is zero from this time on. */
  boolean endsBy(int time) {
    return time >= end;
  }

  /** Whether the signal is zero before this time. */
  boolean startsFrom(int time) {
    return time <= first;
  }

  /** The sum of one part (0 real, 1 imaginary) times t to a power, within a reach of a time. */
  double moment(int part, int power, int time, int reach) {
    int from = Math.max(first, time - reach) - first;
    int to = Math.min(end, time + reach + 1) - first;
    return sums[6 * to + 2 * power + part] - sums[6 * from + 2 * power + part];
  }

  /** The squared size of the sum at one time, weighted by a symmetric envelope. */
  double power(double[] envelope, int time) {
    double re = 0;
    double im = 0;
    int to = Math.min(end, time + envelope.length);
    for (int other = Math.max(first, time - envelope.length + 1); other < to; other++) {
      double weight = envelope[Math.abs(other - time)];
      re += weight * real[origin + other];
      im += weight * imaginary[origin + other];
    }
    return re * re + im * im;
  }
}
