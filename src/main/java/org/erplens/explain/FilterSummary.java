package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.LearnedFilters;
import org.erplens.util.Text;

/**
 * What a network's first filters do to some trials.
 *
 * @param axes the trials that patterns and activations were measured on
 * @param spatial the filter whose activation differs most between classes comes first
 * @param kernels the taps of each temporal kernel
 */
public record FilterSummary(Trials axes, List<Spatial> spatial, List<float[]> kernels) {
  public static final Step STEP =
      new Step(
              "filters",
              "Spatial filters were turned into activation patterns, the covariance of each channel with the filter's output over that output's variance (Haufe et al., 2014).")
          .citing(ActivationPattern.REFERENCE);

  private static final int MOST_TRIALS_PER_CLASS = 150;

  /**
   * One spatial filter.
   *
   * @param number counts from 1, in the network's order
   * @param pattern how much each row changes, on average, when the activation rises by 1
   * @param activations by class, less the mean over all samples
   * @param separation the root mean square distance between the classes' mean activations, in
   *     standard deviations of the activation
   * @param roughness the mean squared step from sample to sample, as a share of the variance
   */
  public record Spatial(
      int number,
      double[] weights,
      double[] pattern,
      Map<String, Curve> activations,
      double separation,
      double roughness) {}

  /** Measures the filters on up to 150 trials of each class, evenly spread. */
  public static FilterSummary of(LearnedFilters filters, Trials all, Progress progress) {
    Map<String, int[]> labels = all.table().groups(TrialTable.LABEL);
    Trials trials =
        all.select(
            labels.entrySet().stream()
                .sorted(
                    Comparator.comparingInt(entry -> all.table().classes().indexOf(entry.getKey())))
                .flatMapToInt(
                    entry -> Arrays.stream(Maps.spread(entry.getValue(), MOST_TRIALS_PER_CLASS)))
                .toArray());
    List<float[]> weights = filters.spatial();
    List<Spatial> spatial = new ArrayList<>();
    for (int filter = 0; filter < weights.size(); filter++) {
      progress.checkCancelled();
      spatial.add(
          measure(filter + 1, Maps.doubles(weights.get(filter)), filters.seenBy(filter, trials)));
    }
    spatial.sort(Comparator.comparingDouble(filter -> -filter.separation));
    return new FilterSummary(trials, List.copyOf(spatial), filters.temporal());
  }

  /** The gain of a kernel at a frequency. */
  public static double gain(float[] kernel, double frequencyHz, double rateHz) {
    double real = 0;
    double imaginary = 0;
    for (int tap = 0; tap < kernel.length; tap++) {
      real += kernel[tap] * Math.cos(2 * Math.PI * frequencyHz * tap / rateHz);
      imaginary += kernel[tap] * Math.sin(2 * Math.PI * frequencyHz * tap / rateHz);
    }
    return Math.hypot(real, imaginary);
  }

  /**
   * The mean roughness of the spatial filters' activations, which the smoothness penalty lowers.
   */
  public double roughness() {
    return spatial.stream().mapToDouble(Spatial::roughness).average().orElse(Double.NaN);
  }

  /** The name of each row of the input. */
  public List<String> rowNames() {
    return axes.channels().stream()
        .flatMap(
            channel ->
                axes instanceof Scaleograms scaleograms
                    ? scaleograms.frequenciesHz().stream()
                        .map(hertz -> channel.name() + " " + Text.fixed(hertz, 1) + " Hz")
                    : Stream.of(channel.name()))
        .toList();
  }

  /** Every spatial filter's weight and pattern on every row. */
  public Table table() {
    List<String> names = rowNames();
    return new Table(
        "Spatial filters",
        List.of("filter", "separation", "channel", "weight", "pattern"),
        spatial.stream()
            .flatMap(
                filter ->
                    IntStream.range(0, names.size())
                        .mapToObj(
                            row ->
                                List.<Object>of(
                                    filter.number,
                                    filter.separation,
                                    names.get(row),
                                    filter.weights[row],
                                    filter.pattern[row])))
            .toList());
  }

  private static Spatial measure(int number, double[] weights, Trials seen) {
    int samples = seen.time().samples();
    double[][] activations = new double[seen.count()][samples];
    for (int trial = 0; trial < seen.count(); trial++) {
      float[] values = seen.trial(trial);
      for (int row = 0; row < weights.length; row++) {
        for (int sample = 0; sample < samples; sample++) {
          activations[trial][sample] += weights[row] * values[row * samples + sample];
        }
      }
    }
    double mean = Arrays.stream(activations).mapToDouble(StatUtils::mean).average().orElse(0);
    double squares = Double.MIN_NORMAL;
    double steps = 0;
    double[] pattern = new double[weights.length];
    for (int trial = 0; trial < seen.count(); trial++) {
      float[] values = seen.trial(trial);
      double[] activation = activations[trial];
      for (int sample = 0; sample < samples; sample++) {
        activation[sample] -= mean;
        squares += activation[sample] * activation[sample];
        steps += sample == 0 ? 0 : Math.pow(activation[sample] - activation[sample - 1], 2);
        for (int row = 0; row < weights.length; row++) {
          pattern[row] += activation[sample] * values[row * samples + sample];
        }
      }
    }
    double total = squares;
    Map<String, Curve> byClass = new LinkedHashMap<>();
    seen.table()
        .groups(TrialTable.LABEL)
        .forEach(
            (label, members) ->
                byClass.put(
                    label,
                    Curve.of(
                        Arrays.stream(members).mapToObj(trial -> activations[trial]).toList())));
    double between =
        IntStream.range(0, samples)
            .mapToDouble(
                sample ->
                    2
                        * StatUtils.variance(
                            byClass.values().stream()
                                .mapToDouble(curve -> curve.mean()[sample])
                                .toArray()))
            .average()
            .orElse(0);
    return new Spatial(
        number,
        weights,
        Arrays.stream(pattern).map(sum -> sum / total).toArray(),
        byClass,
        Math.sqrt(between * seen.count() * samples / total),
        steps / total);
  }
}
