package org.erplens.signal.superlet;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The phase of a signal at each frequency and time. A superlet has no phase of its own, so this is
 * that of the one Morlet wavelet that is as sharp in time. At order 1 they are the same wavelet.
 */
public final class Phases {
  private final int samples;
  private final int margin;
  private final int size;
  private final List<double[]> spectra;

  /** Prepares for signals that have {@code margin} more samples on each side of the trial. */
  public Phases(List<Superlets.Superlet> bank, int samples, int margin) {
    List<Wavelet> wavelets =
        bank.stream()
            .map(
                one ->
                    new Wavelet(
                        one.wavelets().get(0).radiansPerSample(),
                        (int) Math.round(3 * TimeResolution.samples(one) / Math.sqrt(Math.log(2)))))
            .toList();
    this.samples = samples;
    this.margin = margin;
    size =
        wavelets.stream().mapToInt(one -> Response.size(one, samples, margin)).max().orElseThrow();
    spectra = wavelets.stream().map(this::spectrum).toList();
  }

  private double[] spectrum(Wavelet wavelet) {
    double[] taps = new double[2 * size];
    int reach = Response.reach(wavelet, samples, margin);
    for (int lag = -reach; lag <= reach; lag++) {
      taps[2 * (lag & (size - 1))] = wavelet.bell(lag) * Math.cos(wavelet.radiansPerSample() * lag);
      taps[2 * (lag & (size - 1)) + 1] =
          wavelet.bell(lag) * Math.sin(wavelet.radiansPerSample() * lag);
    }
    Spectrum.transform(size).complexForward(taps);
    // The taps are conjugate about their centre, so their spectrum is real.
    return IntStream.range(0, 2 * size).mapToDouble(index -> taps[index & ~1]).toArray();
  }

  /**
   * Adds the cosine and the sine of the phase at every {@code step}-th sample, frequency after
   * frequency. Any number of threads may call it.
   */
  public void addTo(float[] cosines, float[] sines, double[] signal, int step) {
    Spectrum spectrum = new Spectrum(size);
    spectrum.load(signal, margin, samples);
    double[] work = new double[2 * size];
    int cell = 0;
    for (double[] gains : spectra) {
      spectrum.filter(0, gains, work);
      Spectrum.transform(size).complexInverse(work, false);
      for (int at = 0; at < 2 * samples; at += 2 * step) {
        double length =
            Math.sqrt(work[at] * work[at] + work[at + 1] * work[at + 1]) + Double.MIN_NORMAL;
        cosines[cell] += (float) (work[at] / length);
        sines[cell++] += (float) (work[at + 1] / length);
      }
    }
  }
}
