package org.erplens.explain;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.ComputedPlanes;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.StepKey;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.signal.Cut;
import org.erplens.signal.Decibels;
import org.erplens.signal.Filtering;
import org.erplens.signal.FrequencySplit;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.ScaleogramMaker;
import org.erplens.signal.SuperletSettings;

/**
 * An explanation of waves over time and frequency, beside the waves' superlet scaleograms. It holds
 * no scaleograms, and computes each when it is asked for.
 */
public final class TimeFrequency {
  private static final StepKey<Double> LOW_PASS = StepKey.number("low_pass_hz");
  private static final int HIGHEST_HZ = 30;

  /** More trials of one subject and class would hardly steady their mean power. */
  private static final int MOST_TRIALS = 100;

  private static final Step STEP =
      new Step(
              "frequency-split",
              "Attributions were split over frequency by passing each trial less its baseline, and its mean gradient, through one bank of analytic Gaussian filters whose squared gains summed to 1,"
                  + " and multiplying the two in each band (after Vielhaben et al., 2024).")
          .citing(
              "Vielhaben, J., Lapuschkin, S., Montavon, G., & Samek, W. (2024). Explainable AI for time series via virtual inspection layers. Pattern Recognition, 150, 110309.");

  private final Explanation explanation;
  private final List<Double> frequenciesHz;
  private final FrequencySplit split;
  private final WaveAttributions own;
  private final ScaleogramMaker maker;

  private TimeFrequency(Explanation explanation, Epochs waves, List<Double> frequenciesHz) {
    this.explanation = explanation;
    this.frequenciesHz = frequenciesHz;
    maker = maker(waves, frequenciesHz);
    split = new FrequencySplit(waves.time(), frequenciesHz);
    own = new WaveAttributions(waves, explanation.attribution().values(), explanation.baselines());
  }

  /** Makes the scaleograms that are set beside waves, in decibels. */
  public static ScaleogramMaker maker(Epochs waves, List<Double> frequenciesHz) {
    SuperletSettings superlets =
        SuperletSettings.power(frequenciesHz, 3, 1, 3).withUnit(SuperletSettings.Unit.LOG);
    return new Pipeline(
            Preprocessing.DEFAULT.with(Filtering.NONE).withScaleogram(superlets), 1, Progress.NONE)
        .scaleograms(Cut.of(waves));
  }

  /** At these frequencies. It refuses an explanation that cannot be split. */
  public static TimeFrequency of(Explanation explanation, List<Double> frequenciesHz) {
    if (!(explanation.trials() instanceof Epochs waves)) {
      throw new IllegalArgumentException("Scaleograms have their frequencies already");
    }
    check(explanation.settings(), explanation.parts().get(0).decoder().get());
    return new TimeFrequency(explanation, waves, frequenciesHz);
  }

  /** At every whole frequency that the waves hold, up to 30 Hz; empty if it cannot be split. */
  public static Optional<TimeFrequency> of(Explanation explanation) {
    if (!(explanation.trials() instanceof Epochs waves) || explanation.baselines().isEmpty()) {
      return Optional.empty();
    }
    double highest =
        waves.history().stream()
            .mapToDouble(step -> LOW_PASS.in(step).orElse(0.0))
            .filter(hertz -> hertz > 0)
            .reduce(Math.min(HIGHEST_HZ, 0.4 * waves.time().rateHz()), Math::min);
    return highest < 2
        ? Optional.empty()
        : Optional.of(
            new TimeFrequency(
                explanation,
                waves,
                IntStream.rangeClosed(1, (int) highest).asDoubleStream().boxed().toList()));
  }

  /** Refuses a method or a decoder whose attributions cannot be split. */
  public static void check(ExplainSettings settings, Decoder decoder) {
    if (decoder.gradients().isEmpty()) {
      throw UserError.of(
          "This decoder has no gradients, so its attributions cannot be split over frequency.",
          "Train a network such as lensnet, or a linear decoder such as lda or toeplitz; or leave out --freqs.");
    } else if (!settings.methodFor(decoder).isInputTimesGradient()) {
      throw UserError.of(
          "The attributions of "
              + settings.method()
              + " are no products of the signal and a gradient, so they cannot be split over frequency.",
          "Use --method integrated-gradients or gradient-x-input, or leave out --freqs.");
    }
  }

  public List<Double> frequenciesHz() {
    return frequenciesHz;
  }

  /** Every trial's attributions, each plane computed when it is read. */
  public Attribution attributions() {
    return attributions(
        explanation.attribution().values().table(),
        (trial, channel) -> own.split(split, trial, channel));
  }

  /** Every trial's scaleograms in decibels, each plane computed when it is read. */
  public Scaleograms scaleograms() {
    return maker.scaleograms(
        planes(explanation.trials().count(), maker::decibels), explanation.trials().table());
  }

  /** Each class's mean attribution, each plane computed when it is read. */
  public Attribution attributions(List<ClassMaps> classes) {
    return attributions(
        table(classes),
        (row, channel) -> mean(classes.get(row), new int[] {channel}, Progress.NONE));
  }

  /** Each class's {@link #powerChange}, each plane computed when it is read. */
  public Scaleograms powerChanges(List<ClassMaps> classes) {
    Scaleograms axes = scaleograms();
    return new Scaleograms(
        planes(
            classes.size(),
            (row, channel) -> powerChange(classes.get(row), channel, Progress.NONE)),
        axes.time(),
        frequenciesHz,
        classes.get(0).input() == null ? axes.unit() : Decibels.RELATIVE,
        axes.channels(),
        table(classes),
        axes.history());
  }

  /**
   * A class's mean attribution, summed over some channels. The split is linear in the signal and in
   * the gradient, so their outer products are averaged first, and only those are split.
   */
  public float[] mean(ClassMaps maps, int[] channels, Progress progress) {
    int samples = own.trials().time().samples();
    float[][] products = new float[samples][samples];
    Averages averages = maps.attribution();
    own.addProducts(products, averages.weights(), channels, progress);
    Explanation.References references = explanation.references();
    averages
        .reference()
        .ifPresent(
            others ->
                (references == null
                        ? own
                        : new WaveAttributions(
                            own.trials().select(references.trials()),
                            others.trials(),
                            references.baselines()))
                    .addProducts(products, averages.referenceWeights(), channels, progress));
    float[] plane = split.blank();
    for (int time = 0; time < samples; time++) {
      progress.checkCancelled();
      float[] impulse = new float[samples];
      impulse[time] = 1;
      split.addTo(plane, impulse, products[time]);
    }
    return plane;
  }

  /**
   * A class's power at a channel in decibels, less the reference class's if there is one. The
   * decibels of single trials are averaged, so an artifact weighs little.
   */
  public float[] powerChange(ClassMaps maps, int channel, Progress progress) {
    Averages averages =
        Objects.requireNonNullElseGet(maps.input(), maps::attribution).thinned(MOST_TRIALS);
    double[] weights = averages.weights();
    double[] others = maps.input() == null ? new double[0] : averages.referenceWeights();
    float[] plane = split.blank();
    for (int trial = 0; trial < weights.length; trial++) {
      double weight = weights[trial] + (others.length == 0 ? 0 : others[trial]);
      if (weight != 0) {
        progress.checkCancelled();
        Maps.add(plane, maker.decibels(trial, channel), weight);
      }
    }
    return plane;
  }

  /** For a methods paragraph. */
  public List<Step> steps() {
    List<Step> history = scaleograms().history();
    return List.of(STEP, history.get(history.size() - 1));
  }

  private Attribution attributions(TrialTable table, BiFunction<Integer, Integer, float[]> plane) {
    Attribution inTime = explanation.attribution();
    return inTime.withValues(
        new Scaleograms(
            planes(table.size(), plane),
            inTime.time(),
            frequenciesHz,
            explanation.trials().unit(),
            inTime.channels(),
            table,
            STEP.after(inTime.history())));
  }

  private List<float[]> planes(int trials, BiFunction<Integer, Integer, float[]> plane) {
    int channels = explanation.trials().channels().size();
    return new ComputedPlanes(
        trials * channels, index -> plane.apply(index / channels, index % channels));
  }

  private TrialTable table(List<ClassMaps> classes) {
    return TrialTable.ofLabels(
            classes.stream()
                .map(
                    maps ->
                        maps.input() == null
                            ? maps.name()
                            : maps.name() + " − " + explanation.classes().get(0))
                .toList(),
            List.of())
        .withColumn(Attribution.EXPLAINED, classes.stream().map(ClassMaps::name).toList());
  }
}
