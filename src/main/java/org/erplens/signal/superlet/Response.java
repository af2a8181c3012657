package org.erplens.signal.superlet;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The power of one wavelet's response at every sample of a trial.
 *
 * <p>A Gaussian has a narrow band, so a short inverse FFT could give the response on a coarse grid.
 * But this Gaussian is cut off, and the step at its ends lets every frequency in. It is therefore
 * split in two: a parabola with the same height and slope at the ends, which running sums convolve
 * exactly, and a rest without step or kink, which the short FFT turns into a cubic spline. One set
 * of forward differences carries both.
 *
 * <p>The geometric mean magnifies errors where a response is near zero. Samples that are not far
 * above the estimated error are summed directly, and if they are many, the full FFT is taken.
 */
final class Response {
  private static final int KNOTS_PER_REACH = 19;
  private static final int CLOSEST_KNOTS = 4;

  /** Forward differences gather rounding errors, so they start afresh after so many knots. */
  private static final int KNOTS_PER_RUN = 256;

  /** How far above its estimated error, in amplitude, a response must be to be trusted. */
  private static final double TRUST = 1000;

  /** The cost of a full inverse FFT per point, in terms of a direct sum's cost per term. */
  private static final int FFT_COST = 8;

  private final int samples;
  private final int reach;
  private final int size;
  private final int spacing;
  private final double perSpacingCubed;
  private final int centreBin;
  private final double[] envelope;
  private final double level;
  private final double curvature;
  private final double[] wholeBand;
  private final double[] narrowBand;
  private final double[] turns;
  private final ErrorEstimate error;
  private final DoubleFFT_1D wholeTransform;
  private final DoubleFFT_1D narrowTransform;

  Response(Wavelet wavelet, int samples, int margin) {
    this.samples = samples;
    reach = reach(wavelet, samples, margin);
    size = size(wavelet, samples, margin);
    spacing = Math.max(1, Integer.highestOneBit(reach / KNOTS_PER_REACH));
    perSpacingCubed = Math.pow(spacing, -3);
    wholeTransform = Spectrum.transform(size);
    narrowTransform = Spectrum.transform(size / spacing);
    double gain = wavelet.gain();
    envelope = new double[reach + 1];
    Arrays.setAll(envelope, distance -> gain * wavelet.bell(distance));
    double edge = reach + 0.5;
    curvature = -4.5 * gain * wavelet.bell(edge) / wavelet.half() / wavelet.half();
    level = gain * wavelet.bell(edge) - curvature * edge * edge;
    double carrier = wavelet.radiansPerSample();
    centreBin = (int) Math.round(carrier * size / (2 * Math.PI));
    double detuning = 2 * Math.PI * centreBin / size - carrier;
    double[] spectra = spectra(carrier);
    wholeBand = new double[2 * size];
    Arrays.setAll(wholeBand, index -> spectra[index & ~1] / size);
    int knots = size / spacing;
    narrowBand = new double[2 * knots];
    double[] errorGains = new double[size];
    for (int offset = -size / 2; offset < size / 2; offset++) {
      double rest = spectra[2 * ((centreBin + offset) & (size - 1)) + 1];
      double angle = Math.abs(2 * Math.PI * offset / size + detuning) * spacing;
      errorGains[offset + size / 2] = rest;
      if (offset >= -knots / 2 && offset < knots / 2) {
        // A cubic B-spline dulls each frequency by sinc⁴, and leaks a little into its image.
        double dulling = angle == 0 ? 1 : Math.sin(angle / 2) / (angle / 2);
        Arrays.fill(
            narrowBand,
            2 * offset + knots,
            2 * offset + knots + 2,
            rest / size / Math.pow(dulling, 4));
        errorGains[offset + size / 2] *= 1.5 * Math.pow(angle / (2 * Math.PI - angle), 4);
      }
    }
    error = new ErrorEstimate(errorGains, centreBin);
    turns = new double[2 * (samples / spacing + 4)];
    for (int knot = 0; 2 * knot < turns.length; knot++) {
      // The short FFT counts from the band's lower edge, which adds half a turn for each knot.
      turns[2 * knot] = Math.cos((detuning * spacing - Math.PI) * (knot - 1));
      turns[2 * knot + 1] = Math.sin((detuning * spacing - Math.PI) * (knot - 1));
    }
  }

  /** Taps beyond this distance never meet the signal. */
  static int reach(Wavelet wavelet, int samples, int margin) {
    return Math.min(wavelet.half(), samples - 1 + margin);
  }

  /** The shortest circle on which nothing wraps around into the trial. */
  static int size(Wavelet wavelet, int samples, int margin) {
    int least = samples + Math.min(wavelet.half(), margin) + reach(wavelet, samples, margin);
    return Math.max(4, Integer.highestOneBit(2 * least - 1));
  }

  int size() {
    return size;
  }

  /** Writes into {@code power}. The two arrays before it are scratch space. */
  void compute(Spectrum spectrum, Baseband signal, double[] work, double[] spline, double[] power) {
    if (spacing >= CLOSEST_KNOTS) {
      fitSpline(spectrum, work, spline);

      for (int knot = 0; knot * spacing < samples; knot += KNOTS_PER_RUN) {
        trace(knot, spline, signal, power);
      }
      if (mend(TRUST * TRUST * error.meanSquare(spectrum), signal, power)) {
        return;
      }
    }
    spectrum.filter(0, wholeBand, work);
    wholeTransform.complexInverse(work, false);
    for (int time = 0; time < samples; time++) {
      power[time] = work[2 * time] * work[2 * time] + work[2 * time + 1] * work[2 * time + 1];
    }
  }

  /**
   * Both spectra are real, so one FFT gives the wavelet's as real part and the rest's as imaginary.
   */
  private double[] spectra(double carrier) {
    double[] taps = new double[2 * size];
    for (int distance = 0; distance <= reach; distance++) {
      double whole = envelope[distance];
      double rest = whole - level - curvature * distance * distance;
      double cosine = Math.cos(carrier * distance);
      double sine = Math.sin(carrier * distance);
      int mirror = -distance & (size - 1);
      taps[2 * distance] = whole * cosine - rest * sine;
      taps[2 * distance + 1] = whole * sine + rest * cosine;
      taps[2 * mirror] = whole * cosine + rest * sine;
      taps[2 * mirror + 1] = rest * cosine - whole * sine;
    }
    wholeTransform.complexForward(taps);
    return taps;
  }

  /** The spline's coefficients, from the knot before time 0 on. */
  private void fitSpline(Spectrum spectrum, double[] work, double[] spline) {
    int knots = narrowBand.length / 2;
    spectrum.filter(centreBin - knots / 2, narrowBand, work);
    narrowTransform.complexInverse(work, false);
    for (int at = 0; at < turns.length; at += 2) {
      int from = (at - 2) & (2 * knots - 1);
      spline[at] = work[from] * turns[at] - work[from + 1] * turns[at + 1];
      spline[at + 1] = work[from] * turns[at + 1] + work[from + 1] * turns[at];
    }
  }

  /** The value or a forward difference of spline plus parabola at a knot, for one part. */
  private double start(int difference, int part, int knot, double[] spline, Baseband signal) {
    int at = 2 * knot + part;
    double step = 1.0 / spacing;
    double linear = (spline[at + 4] - spline[at]) / 2 * step;
    double square = (spline[at] - 2 * spline[at + 2] + spline[at + 4]) / 2 * step * step;
    double cube = third(spline, at) / 6;
    int time = knot * spacing;
    double sum = signal.moment(part, 0, time, reach);
    double first = signal.moment(part, 1, time, reach);
    return switch (difference) {
      case 0 ->
          (spline[at] + 4 * spline[at + 2] + spline[at + 4]) / 6
              + level * sum
              + curvature * (time * (time * sum - 2 * first) + signal.moment(part, 2, time, reach));
      case 1 -> linear + square + cube + curvature * (2 * (time * sum - first) + sum);
      default -> 2 * square + 6 * cube + 2 * curvature * sum;
    };
  }

  private double third(double[] spline, int at) {
    return (spline[at + 6] - spline[at] + 3 * (spline[at + 2] - spline[at + 4])) * perSpacingCubed;
  }

  /** Steps through one run of knots. Each sample that enters or leaves the wavelet gives a kick. */
  private void trace(int firstKnot, double[] spline, Baseband signal, double[] power) {
    double re = start(0, 0, firstKnot, spline, signal);
    double im = start(0, 1, firstKnot, spline, signal);
    double re1 = start(1, 0, firstKnot, spline, signal);
    double im1 = start(1, 1, firstKnot, spline, signal);
    double re2 = start(2, 0, firstKnot, spline, signal);
    double im2 = start(2, 1, firstKnot, spline, signal);
    double re3 = third(spline, 2 * firstKnot);
    double im3 = third(spline, 2 * firstKnot + 1);
    double height = level + curvature * (reach * (reach + 1.0) + 0.5);
    double slope = curvature * (reach + 0.5);
    double bend = 2 * curvature;
    double[] real = signal.real;
    double[] imaginary = signal.imaginary;
    int entering = signal.origin + reach + 1;
    int leaving = signal.origin - reach;
    for (int knot = firstKnot;
        knot < firstKnot + KNOTS_PER_RUN && knot * spacing < samples;
        knot++) {
      // At a knot the third difference jumps, and the lower ones feel it a little.
      double reJump = third(spline, 2 * knot) - re3;
      double imJump = third(spline, 2 * knot + 1) - im3;
      re1 += reJump * (1.0 / 6);
      im1 += imJump * (1.0 / 6);
      re2 += reJump;
      im2 += imJump;
      re3 += reJump;
      im3 += imJump;
      int time = knot * spacing;
      int end = Math.min(samples, time + spacing);
      if (signal.endsBy(time + reach + 1) && signal.startsFrom(end - reach)) {
        for (; time < end; time++) {
          power[time] = re * re + im * im;
          re += re1;
          im += im1;
          re1 += re2;
          im1 += im2;
          re2 += re3;
          im2 += im3;
        }
      }
      for (; time < end; time++) {
        power[time] = re * re + im * im;
        double reNet = real[entering + time] - real[leaving + time];
        double imNet = imaginary[entering + time] - imaginary[leaving + time];
        double reKick = slope * (real[entering + time] + real[leaving + time]);
        double imKick = slope * (imaginary[entering + time] + imaginary[leaving + time]);
        re1 -= reKick;
        im1 -= imKick;
        re += re1 + height * reNet;
        im += im1 + height * imNet;
        re2 += bend * reNet;
        im2 += bend * imNet;
        re1 += re2 - reKick;
        im1 += im2 - imKick;
        re2 += re3;
        im2 += im3;
      }
    }
  }

  /** Sums the doubtful samples directly, unless the full FFT would be cheaper. */
  private boolean mend(double trusted, Baseband signal, double[] power) {
    int budget = FFT_COST * size;
    for (int time = nextBelow(trusted, power, 0);
        time < samples;
        time = nextBelow(trusted, power, time + 1)) {
      budget -= 2 * reach;
      if (budget < 0) {
        return false;
      }
      power[time] = signal.power(envelope, time);
    }
    return true;
  }

  private static int nextBelow(double limit, double[] values, int from) {
    for (int index = from; index < values.length; index++) {
      if (values[index] < limit) {
        return index;
      }
    }
    return values.length;
  }
}
