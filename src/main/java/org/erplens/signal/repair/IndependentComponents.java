package org.erplens.signal.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.erplens.data.BadSpans;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.ComponentRemoval;
import org.erplens.data.FiniteSamples;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.signal.Channels;
import org.erplens.signal.Filtering;
import org.erplens.signal.Resampling;
import org.erplens.signal.filter.TimeFilter;
import org.erplens.util.Text;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The independent components of a recording's good EEG channels, for a person to choose from. They
 * count from 0, the strongest first.
 */
public final class IndependentComponents {
  /** The most that are worth looking for; the samples that are fitted cannot bear out more. */
  public static final int MOST = 44;

  private final Recording probe;
  private final double[] shares;
  private final double[][] filters;
  private final double[][] patterns;

  /**
   * Decomposes a copy that is high-passed at 1 Hz, outside the bad spans. The same data give the
   * same components.
   */
  public IndependentComponents(Recording raw, int most, int threads, Progress progress) {
    int[] good = Channels.goodEeg(raw.channels());
    if (good.length < 2) {
      throw UserError.of(
          "ICA needs several good EEG channels.", "Check the channels' types and marks.");
    }
    FiniteSamples.require(
        raw,
        channel -> channel.type() == ChannelType.EEG && !channel.bad(),
        "Mark the channel as bad.");
    probe =
        new TimeFilter(
                Filtering.band(1, 0),
                raw.rateHz(),
                Resampling.DEFAULT.rateFor(raw.rateHz()),
                progress)
            .apply(raw, good, threads, progress);
    BitSet unfit = new BitSet();
    probe.events().stream()
        .filter(BadSpans::isBad)
        .forEach(
            span ->
                unfit.set(
                    Math.max(0, probe.time().nearest(span.onsetSeconds())),
                    Math.max(
                        0, probe.time().nearest(span.onsetSeconds() + span.durationSeconds()))));
    FastIca ica = new BlinkRemover(probe, progress).decompose(unfit, most);
    int[] order =
        IntStream.range(0, ica.components())
            .boxed()
            .sorted(
                Comparator.comparingDouble(one -> -ica.mixing().extractVector(false, one).normF()))
            .mapToInt(one -> one)
            .toArray();
    double total =
        IntStream.range(0, good.length)
            .mapToDouble(row -> StatUtils.variance(Channels.row(probe, row, 1)))
            .sum();
    shares = new double[order.length];
    filters = new double[order.length][];
    patterns = new double[order.length][];
    for (int place = 0; place < order.length; place++) {
      SimpleMatrix pattern = ica.mixing().extractVector(false, order[place]);
      // Scaled so that the course is the voltage at the channel that holds most of it.
      double peak =
          Arrays.stream(pattern.getDDRM().data)
              .reduce(0, (best, next) -> Math.abs(next) > Math.abs(best) ? next : best);
      patterns[place] = pattern.divide(peak).getDDRM().data;
      filters[place] = ica.unmixing().extractVector(true, order[place]).scale(peak).getDDRM().data;
      shares[place] = StatUtils.variance(course(place)) * StatUtils.sumSq(patterns[place]) / total;
    }
  }

  public int count() {
    return filters.length;
  }

  /** The high-passed channels that were decomposed. */
  public Recording filtered() {
    return probe;
  }

  /** How much of a component each of those channels holds; the largest is 1. */
  public double[] pattern(int component) {
    return patterns[component].clone();
  }

  /** The share of the channels' variance that a component makes up. */
  public double share(int component) {
    return shares[component];
  }

  public double[] course(int component) {
    return ComponentRemoval.course(
        probe, IntStream.range(0, probe.channels().size()).toArray(), filters[component]);
  }

  /** What a component may be, if it looks like an artifact. */
  public Optional<ComponentGuess> guess(int component) {
    return ComponentGuess.of(
        course(component), patterns[component], probe.channels(), probe.rateHz());
  }

  /** The removal of the components with these numbers, which count from 1. */
  public ComponentRemoval removal(List<Integer> numbers) {
    List<Integer> chosen = numbers.stream().distinct().sorted().toList();
    if (chosen.stream().anyMatch(number -> number < 1 || number > count())) {
      throw UserError.of(
          "The recording has " + Text.count(count(), "component") + ".",
          "Give --components from 1 to " + count() + ".");
    }
    return new ComponentRemoval(
        chosen,
        Channel.names(probe.channels()),
        chosen.stream().map(number -> filters[number - 1]).toArray(double[][]::new),
        chosen.stream().map(number -> patterns[number - 1]).toArray(double[][]::new));
  }

  /**
   * Welch's estimate from half-overlapping Hann windows of this length: the density, in the squared
   * unit per Hz, at multiples of the rate over the length.
   */
  public static double[] spectrum(double[] values, double rateHz, int length) {
    double[] window =
        IntStream.range(0, length)
            .mapToDouble(at -> Math.pow(Math.sin(Math.PI * at / length), 2))
            .toArray();
    int count = (values.length - length) / (length / 2) + 1;
    double scale = 2 / (rateHz * StatUtils.sumSq(window) * count);
    DoubleFFT_1D transform = new DoubleFFT_1D(length);
    double[] density = new double[length / 2];
    for (int part = 0; part < count; part++) {
      int start = part * (length / 2);
      double[] piece =
          IntStream.range(0, length).mapToDouble(at -> window[at] * values[start + at]).toArray();
      transform.realForward(piece);
      for (int bin = 1; bin < density.length; bin++) {
        density[bin] +=
            scale * (piece[2 * bin] * piece[2 * bin] + piece[2 * bin + 1] * piece[2 * bin + 1]);
      }
    }
    return density;
  }
}
