package org.erplens.signal.filter;

/** Reads a signal between its samples through a Kaiser-windowed sinc. */
public final class Sinc {
  private static final int MOST_PHASES = 1024;

  /** For shifts by a fraction of a sample, which must not dull the signal. */
  public static final Sinc SHIFT = new Sinc(1, 16, 7, 256);

  private final int reach;
  private final double[][] phases;

  private Sinc(double stretch, int zeroCrossings, double beta, int phaseCount) {
    double halfWidth = zeroCrossings * stretch;
    reach = 2 * (int) Math.ceil((halfWidth + 1) / 2);
    phases = new double[phaseCount][2 * reach];
    for (int phase = 0; phase < phaseCount; phase++) {
      double[] taps = phases[phase];
      double sum = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        double distance = tap - reach + 1 - (double) phase / phaseCount;
        double inside = 1 - distance * distance / (halfWidth * halfWidth);
        double angle = Math.PI * distance / stretch;
        taps[tap] =
            inside < 0
                ? 0
                : (angle == 0 ? 1 : Math.sin(angle) / angle) * bessel(beta * Math.sqrt(inside));
        sum += taps[tap];
      }
      // Equal gain in every phase, or an amplifier's offset would come out as a ripple.
      for (int tap = 0; tap < taps.length; tap++) {
        taps[tap] /= sum;
      }
    }
  }

  /** The anti-aliasing filter of SciPy's resample_poly, for a step of so many input samples. */
  static Sinc forStep(double step) {
    int phases = 1;
    while (phases < MOST_PHASES && Math.abs(step * phases - Math.rint(step * phases)) > 1e-9) {
      phases++;
    }
    return new Sinc(Math.max(1, step), 10, 5, phases);
  }

  /** How many samples are read on each side of a position, at most. */
  public int reach() {
    return reach + 1;
  }

  public double at(double[] signal, double position) {
    long tick = (long) (position * phases.length + 0.5);
    double[] taps = phases[(int) (tick % phases.length)];
    int first = (int) (tick / phases.length) - reach + 1;
    // Four sums, so that no addition waits for the one before.
    double one = 0;
    double two = 0;
    double three = 0;
    double four = 0;
    for (int tap = 0; tap < taps.length - 3; tap += 4) {
      one += taps[tap] * signal[first + tap];
      two += taps[tap + 1] * signal[first + tap + 1];
      three += taps[tap + 2] * signal[first + tap + 2];
      four += taps[tap + 3] * signal[first + tap + 3];
    }
    return one + two + three + four;
  }

  /** Continues a stretch on both sides by point reflection, which keeps its level and slope. */
  public static void reflect(double[] signal, int start, int length, int pad) {
    int last = start + length - 1;
    for (int step = 1; step <= pad; step++) {
      int mirrored = Math.min(step, length - 1);
      signal[start - step] = 2 * signal[start] - signal[start + mirrored];
      signal[last + step] = 2 * signal[last] - signal[last - mirrored];
    }
  }

  private static double bessel(double argument) {
    double sum = 1;
    double term = 1;
    for (int index = 1; term > 1e-12 * sum; index++) {
      term *= argument * argument / (4.0 * index * index);
      sum += term;
    }
    return sum;
  }
}
