package org.erplens.signal.superlet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.erplens.data.Progress;
import org.erplens.runtime.Workers;

/** A bank of superlets, prepared for trials of one length. Threads share it. */
public final class Superlets {
  /** So many powers can be multiplied without leaving the range of a double. */
  private static final int FACTORS = 8;

  /**
   * The wavelets of one frequency, shortest first.
   *
   * @param order their number; a fraction is the weight of the last
   */
  public record Superlet(List<Wavelet> wavelets, double order) {
    /** The weight of a wavelet in the geometric mean. */
    double weight(int wavelet) {
      return Math.min(1, order - wavelet) / order;
    }

    /** The samples on each side of the longest wavelet. */
    public int half() {
      return wavelets.get(wavelets.size() - 1).half();
    }
  }

  private record Row(Superlet superlet, List<Response> responses, double[] carrier) {}

  private final int samples;
  private final int margin;
  private final List<Row> rows;

  /** Prepares for signals that have {@code margin} more samples on each side of the trial. */
  public Superlets(List<Superlet> bank, int samples, int margin, int threads, Progress progress) {
    this.samples = samples;
    this.margin = margin;
    rows =
        Workers.map(
            threads,
            bank.size(),
            row -> {
              Superlet superlet = bank.get(row);
              List<Response> responses = new ArrayList<>();
              for (Wavelet wavelet : superlet.wavelets()) {
                progress.checkCancelled();
                responses.add(new Response(wavelet, samples, margin));
              }
              double carrier = superlet.wavelets().get(0).radiansPerSample();
              return new Row(
                  superlet,
                  responses,
                  Baseband.carrier(carrier, samples, Math.min(margin, superlet.half())));
            });
  }

  /** About how much memory the bank and its threads will take. */
  public static double bytes(List<Superlet> bank, int samples, int margin, int threads) {
    IntSummaryStatistics sizes =
        bank.stream()
            .flatMap(superlet -> superlet.wavelets().stream())
            .mapToInt(wavelet -> Response.size(wavelet, samples, margin))
            .summaryStatistics();
    return 16.0 * sizes.getSum() + 160.0 * threads * sizes.getMax();
  }

  /** A transformer for one thread. */
  public Transformer transformer() {
    return new Transformer();
  }

  /** Holds one thread's buffers. */
  public final class Transformer {
    private final Map<Integer, Spectrum> spectra = new HashMap<>();
    private final Baseband baseband;
    private final double[] work;
    private final double[] spline = new double[2 * samples + 8];
    private final double[] power = new double[samples];
    private final double[] product = new double[samples];
    private final double[] logarithms = new double[samples];

    private Transformer() {
      rows.forEach(
          row ->
              row.responses()
                  .forEach(response -> spectra.computeIfAbsent(response.size(), Spectrum::new)));
      int half = rows.stream().mapToInt(row -> row.superlet().half()).max().orElseThrow();
      baseband = new Baseband(samples, Math.min(half, samples - 1 + margin), margin);
      work = new double[2 * Collections.max(spectra.keySet())];
    }

    /** The power at every {@code step}-th sample, frequency after frequency. */
    public float[] power(double[] signal, int step, Progress progress) {
      spectra.values().forEach(spectrum -> spectrum.load(signal, margin, samples));
      int kept = (samples + step - 1) / step;
      float[] plane = new float[rows.size() * kept];
      for (int row = 0; row < rows.size(); row++) {
        progress.checkCancelled();
        baseband.load(signal, margin, rows.get(row).carrier());
        geometricMean(rows.get(row), step);
        store(plane, row * kept, kept, step);
      }
      return plane;
    }

    /** Leaves the mean in the product's array. Roots and logarithms are dear, so few are taken. */
    private void geometricMean(Row row, int step) {
      double order = row.superlet().order();
      int whole = (int) order;
      if (order == whole && whole <= FACTORS && Integer.bitCount(whole) == 1) {
        multiply(row, 0, whole);
        for (int roots = whole; roots > 1; roots /= 2) {
          takeRoot();
        }
        return;
      }
      Arrays.fill(logarithms, 0);
      int from = 0;
      while (from < row.responses().size()) {
        int to = from < whole ? Math.min(whole, from + FACTORS) : from + 1;
        multiply(row, from, to);
        addLogarithm(row.superlet().weight(from), step);
        from = to;
      }
      for (int time = 0; time < samples; time += step) {
        product[time] = Math.exp(logarithms[time]);
      }
    }

    private void multiply(Row row, int from, int to) {
      for (int wavelet = from; wavelet < to; wavelet++) {
        Response response = row.responses().get(wavelet);
        Spectrum spectrum = Objects.requireNonNull(spectra.get(response.size()));
        response.compute(spectrum, baseband, work, spline, wavelet == from ? product : power);
        if (wavelet > from) {
          multiplyByPower();
        }
      }
    }

    private void multiplyByPower() {
      for (int time = 0; time < product.length; time++) {
        product[time] *= power[time];
      }
    }

    private void takeRoot() {
      for (int time = 0; time < product.length; time++) {
        product[time] = Math.sqrt(product[time]);
      }
    }

    private void addLogarithm(double weight, int step) {
      for (int time = 0; time < samples; time += step) {
        logarithms[time] += weight * Math.log(product[time]);
      }
    }

    private void store(float[] plane, int offset, int kept, int step) {
      for (int time = 0; time < kept; time++) {
        plane[offset + time] = (float) product[time * step];
      }
    }
  }
}
