package org.erplens.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.TimeAxis;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Splits the products of two signals over frequency, without loss (after Vielhaben et al., 2024).
 * Both pass through one bank of analytic band-pass filters whose squared gains sum to 1. The real
 * part of one band times the conjugate of the other does not oscillate, and by Parseval's theorem
 * all bands and times add up to the sum of the products. Any number of threads may share it.
 */
public final class FrequencySplit {
  /** The least standard deviation of a filter's gain; narrower ones would blur time too much. */
  private static final double LEAST_DEVIATION_HZ = 2;

  private static final double RELATIVE_DEVIATION = 0.2;

  /** Three standard deviations of the longest filter's response. */
  private static final double PADDING_SECONDS = 3 / (2 * Math.PI * LEAST_DEVIATION_HZ);

  private final int samples;
  private final int size;
  private final DoubleFFT_1D transform;

  /** For each band, the gain of each bin from 0 to the Nyquist frequency. */
  private final double[][] gains;

  /** For each place of the padded signal, the sample that it is counted to. */
  private final int[] folded;

  /** Prepares for signals on this axis. The first and last bands take all that lies beyond them. */
  public FrequencySplit(TimeAxis time, List<Double> frequenciesHz) {
    samples = time.samples();
    size =
        Integer.highestOneBit(
            2 * (samples + 2 * (int) Math.ceil(PADDING_SECONDS * time.rateHz())) - 1);
    transform = new DoubleFFT_1D(size);
    gains = new double[frequenciesHz.size()][size / 2 + 1];
    for (int bin = 0; bin <= size / 2; bin++) {
      double[] shares = shares(bin * time.rateHz() / size, frequenciesHz);
      for (int band = 0; band < shares.length; band++) {
        // A positive frequency also stands for its negative.
        gains[band][bin] = Math.sqrt(shares[band] * (bin % (size / 2) == 0 ? 1 : 2)) / size;
      }
    }
    folded =
        IntStream.range(0, size)
            .map(
                place ->
                    Math.floorMod(place < (size + samples) / 2 ? place : place - size, 2 * samples))
            .map(place -> place < samples ? place : 2 * samples - 1 - place)
            .toArray();
  }

  private static double[] shares(double hertz, List<Double> centres) {
    double[] logarithms = new double[centres.size()];
    for (int band = 0; band < logarithms.length; band++) {
      double distance = hertz - centres.get(band);
      boolean beyond =
          (band == 0 && distance < 0) || (band == logarithms.length - 1 && distance > 0);
      double deviations =
          beyond
              ? 0
              : distance / Math.max(LEAST_DEVIATION_HZ, RELATIVE_DEVIATION * centres.get(band));
      logarithms[band] = -deviations * deviations;
    }
    double largest = Arrays.stream(logarithms).max().orElseThrow();
    double[] heights = Arrays.stream(logarithms).map(own -> Math.exp(own - largest)).toArray();
    double sum = Arrays.stream(heights).sum();
    return Arrays.stream(heights).map(height -> height / sum).toArray();
  }

  /** A plane of zeros, with a row for each frequency. */
  public float[] blank() {
    return new float[gains.length * samples];
  }

  /** Adds the split of the two signals' products to a plane. */
  public void addTo(float[] plane, float[] one, float[] other) {
    double[] first = spectrum(one);
    double[] second = spectrum(other);
    double[] left = new double[2 * size];
    double[] right = new double[2 * size];
    for (int band = 0; band < gains.length; band++) {
      pass(first, gains[band], left);
      pass(second, gains[band], right);
      for (int place = 0; place < size; place++) {
        plane[band * samples + folded[place]] +=
            (float)
                (left[2 * place] * right[2 * place] + left[2 * place + 1] * right[2 * place + 1]);
      }
    }
  }

  private double[] spectrum(float[] signal) {
    double[] bins = new double[2 * size];
    for (int sample = 0; sample < samples; sample++) {
      bins[sample] = signal[sample];
    }
    transform.realForwardFull(bins);
    return bins;
  }

  private void pass(double[] spectrum, double[] gain, double[] band) {
    for (int index = 0; index < 2 * gain.length; index++) {
      band[index] = spectrum[index] * gain[index / 2];
    }
    Arrays.fill(band, 2 * gain.length, band.length, 0);
    transform.complexInverse(band, false);
  }
}
