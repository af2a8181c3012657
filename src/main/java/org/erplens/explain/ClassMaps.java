package org.erplens.explain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.jspecify.annotations.Nullable;

/**
 * What sets one class apart: the mean attribution of its trials, less that of the reference class's
 * trials for the same output. A wave that both classes share drops out, and one that the class has
 * less of counts as much as one that it has more of. Gradients are not subtracted, since they do
 * not carry the trial's waves.
 *
 * @param gradients whether the values are per unit of the input, and so no shares that add up
 * @param peaks those of the temporal pattern, the one with the most in its window first; none if it
 *     is never positive
 * @param input the same difference in the decoder's input, if that is known
 */
public record ClassMaps(
    String name,
    Averages attribution,
    boolean gradients,
    List<Peak> peaks,
    @Nullable Averages input) {
  /** A difference at a peak that the decoder chose is clear from so many standard errors. */
  public static final double RELIABLE = 3;

  /** A channel's difference counts by what is left of it without so many standard errors. */
  private static final double STANDARD_ERRORS = 2;

  /**
   * The maps of a class, if any trial of it, or of no class, was explained for it.
   *
   * @param references may hold trials of the reference class that were explained for this one
   */
  public static Optional<ClassMaps> of(
      Attribution attribution, Attribution references, String name) {
    TrialTable table = attribution.values().table();
    List<String> explained = table.column(Attribution.EXPLAINED);
    List<String> labels = table.labels();
    IntPredicate chosen =
        trial ->
            explained.get(trial).equals(name)
                && (labels.get(trial).equals(name)
                    || labels.get(trial).isEmpty()
                    || (!table.classes().isEmpty()
                        && !table.classes().contains(labels.get(trial))));
    if (IntStream.range(0, table.size()).noneMatch(chosen)) {
      return Optional.empty();
    }
    Averages own = Averages.of(attribution.values(), chosen);
    boolean gradients = attribution.unit().startsWith(Explainer.PER_UNIT);
    if (table.classes().indexOf(name) < 1 || !Explainer.needsReference(attribution)) {
      return Optional.of(of(name, own, gradients));
    }
    Optional<Averages> difference =
        referenceTrials(references, name)
            .map(own::less)
            .or(
                () ->
                    referenceTrials(attribution, table.classes().get(0))
                        .filter(others -> Explainer.mirrored(attribution))
                        .map(own::plus));
    return Optional.of(of(name, difference.orElse(own), false));
  }

  private static Optional<Averages> referenceTrials(
      Attribution attribution, String explainedClass) {
    TrialTable table = attribution.values().table();
    int[] labels = table.classIndices();
    List<String> explained = table.column(Attribution.EXPLAINED);
    IntPredicate chosen =
        trial -> labels[trial] == 0 && explained.get(trial).equals(explainedClass);
    return IntStream.range(0, labels.length).anyMatch(chosen)
        ? Optional.of(Averages.of(attribution.values(), chosen))
        : Optional.empty();
  }

  public static ClassMaps of(String name, Averages attribution, boolean gradients) {
    double[] pattern =
        new ClassMaps(name, attribution, gradients, List.of(), null).pattern().mean();
    // Noise alone keeps a root mean square above zero.
    double floor = gradients ? Arrays.stream(pattern).min().orElseThrow() : 0;
    double[] above = Arrays.stream(pattern).map(value -> value - floor).toArray();
    // A spike of one subject's decoder is high, but a real wave is wide too.
    List<Peak> peaks =
        Peak.find(above, attribution.trials().time()).stream()
            .sorted(Comparator.comparingDouble(peak -> -sum(above, peak)))
            .toList();
    ClassMaps sharp = new ClassMaps(name, attribution, gradients, peaks, null);
    return new ClassMaps(name, attribution, gradients, Latency.resolvable(sharp), null);
  }

  /** The temporal pattern, summed over a peak's window. */
  public double weight(Peak peak) {
    return sum(pattern().mean(), peak);
  }

  private static double sum(double[] pattern, Peak peak) {
    return Arrays.stream(pattern, peak.first(), peak.last() + 1).sum();
  }

  /** These maps with the classes' difference in the trials that they explain. */
  ClassMaps explaining(Trials trials) {
    Averages own = attribution.in(trials);
    List<String> classes = trials.table().classes();
    return withInput(
        classes.indexOf(name) < 1
            ? null
            : own.counterpart(classes.get(0)).map(own::less).orElse(null));
  }

  private ClassMaps withInput(@Nullable Averages difference) {
    ClassMaps maps = new ClassMaps(name, attribution, gradients, peaks, difference);
    if (difference == null || !(axes() instanceof Epochs)) {
      return maps;
    }
    double[] pattern = pattern().mean();
    List<Peak> narrowed =
        peaks.stream()
            .map(peak -> maps.ofOneSign(peak, difference))
            .sorted(Comparator.comparingDouble(peak -> gradients ? 0 : -sum(pattern, peak)))
            .toList();
    return new ClassMaps(name, attribution, gradients, narrowed, difference);
  }

  /**
   * A positive and a negative wave in a row can make one hump of attribution, and would cancel in
   * its window. So the window ends where the difference at the summit's strongest channel changes
   * sign.
   */
  private Peak ofOneSign(Peak peak, Averages difference) {
    int reach = (int) Math.round(Peak.SMOOTHING_SECONDS * axes().time().rateHz());
    int top = peak.sample();
    Peak summit =
        new Peak(
            top,
            Math.max(peak.first(), top - reach),
            Math.min(peak.last(), top + reach),
            peak.height());
    double[] wave =
        Peak.smoothed(
            Maps.course(axes(), difference.mean(), effectChannels(summit, 1)), axes().time());
    int first = summit.first();
    int last = summit.last();
    while (first > peak.first() && wave[first - 1] * wave[top] > 0) {
      first--;
    }
    while (last < peak.last() && wave[last + 1] * wave[top] > 0) {
      last++;
    }
    return new Peak(top, first, last, peak.height());
  }

  /** The maps that are of interest: all but the reference class's, unless there is only that. */
  public static List<ClassMaps> main(Attribution attribution) {
    return main(attribution, attribution);
  }

  static List<ClassMaps> main(Attribution attribution, Attribution references) {
    TrialTable table = attribution.values().table();
    List<String> names =
        table.classes().isEmpty()
            ? table.column(Attribution.EXPLAINED).stream().distinct().toList()
            : table.classes();
    List<ClassMaps> others =
        names.stream()
            .skip(table.classes().isEmpty() ? 0 : 1)
            .flatMap(name -> of(attribution, references, name).stream())
            .toList();
    return others.isEmpty() ? of(attribution, references, names.get(0)).stream().toList() : others;
  }

  /** The maps of some subjects, by their place in {@link Averages#subjects()}. */
  public ClassMaps only(int... subjects) {
    return of(name, attribution.only(subjects), gradients)
        .withInput(input == null ? null : input.only(subjects));
  }

  /** Trials that have the axes of these maps. */
  public Trials axes() {
    return attribution.trials();
  }

  /** The temporal pattern. Its error is over subjects, or for one subject over trials. */
  public Curve pattern() {
    return attribution.curve(this::patternOf);
  }

  /** The temporal pattern of each subject's mean map. */
  public List<double[]> subjectPatterns() {
    return attribution.subjectMeans().stream().map(this::patternOf).toList();
  }

  /** What the temporal pattern is, in words. */
  public String patternWords() {
    return gradients ? "the root mean square over channels" : "the mean over channels";
  }

  /**
   * A spatial filter cancels what all channels share, so gradients sum to nearly nothing over
   * channels. Under an average reference the data do not even fix the sign of that sum.
   */
  private double[] patternOf(float[] map) {
    if (!gradients) {
      return Maps.course(axes(), map, Maps.allChannels(axes()));
    }
    float[] squares = new float[map.length];
    for (int cell = 0; cell < map.length; cell++) {
      squares[cell] = map[cell] * map[cell];
    }
    return Arrays.stream(Maps.course(axes(), squares, Maps.allChannels(axes())))
        .map(Math::sqrt)
        .toArray();
  }

  /** The first peak, or without one the whole trial. */
  public Peak mainPeak() {
    int samples = axes().time().samples();
    return peaks.isEmpty() ? new Peak(samples / 2, 0, samples - 1, 0) : peaks.get(0);
  }

  /** A caution for the reader, if the main peak is the widest but another one is higher. */
  public Optional<String> higherPeakRemark() {
    return peaks.stream()
        .filter(peak -> peak.height() > mainPeak().height())
        .max(Comparator.comparingDouble(Peak::height))
        .map(
            peak ->
                "The evidence for "
                    + name
                    + " has no single latency. Its peak "
                    + Latency.of(this, mainPeak()).words()
                    + " is reported because it has the largest area, but a narrower one "
                    + Latency.of(this, peak).words()
                    + " is higher.");
  }

  /** Each channel's mean attribution in a peak's window. */
  public double[] topography(Peak peak) {
    return Maps.topography(axes(), attribution.mean(), peak.first(), peak.last());
  }

  /** The channels that reach half the strongest one's attribution in a window, strongest first. */
  public int[] strongestChannels(Peak peak, int most) {
    return upperHalf(
        Arrays.stream(topography(peak)).map(value -> gradients ? Math.abs(value) : value).toArray(),
        most);
  }

  /**
   * Where the classes differ in a window, strongest first. A decoder also leans on channels that
   * only cancel noise, so these are read from the waves. Without waves that differ, they are the
   * channels of the strongest attribution.
   */
  public int[] effectChannels(Peak peak, int most) {
    if (input == null || !(axes() instanceof Epochs)) {
      return strongestChannels(peak, most);
    }
    Curve window = input.robustWindow(peak.first(), peak.last());
    double[] sizes = new double[window.mean().length];
    Arrays.setAll(
        sizes,
        channel -> Math.abs(window.mean()[channel]) - STANDARD_ERRORS * window.error()[channel]);
    return IntStream.range(0, sizes.length)
            .anyMatch(
                channel -> Math.abs(window.mean()[channel]) > RELIABLE * window.error()[channel])
        ? upperHalf(sizes, most)
        : strongestChannels(peak, most);
  }

  /** The input's difference at a channel in a window, in its standard errors; NaN if unknown. */
  public double standardizedDifference(Peak peak, int channel) {
    if (input == null) {
      return Double.NaN;
    }
    Curve window = input.robustWindow(peak.first(), peak.last());
    return window.mean()[channel] / window.error()[channel];
  }

  /** How many subjects have the main effect in their own waves, by two standard errors. */
  public int subjectsWithMainEffect() {
    Averages difference = input;
    if (difference == null) {
      return 0;
    }
    Peak peak = mainPeak();
    int channel = effectChannels(peak, 1)[0];
    double sign = Math.signum(standardizedDifference(peak, channel));
    return (int)
        IntStream.range(0, difference.subjects().size())
            .mapToObj(subject -> difference.only(subject).robustWindow(peak.first(), peak.last()))
            .filter(own -> sign * own.mean()[channel] > STANDARD_ERRORS * own.error()[channel])
            .count();
  }

  /** Whether these maps of the attributions should be a difference, and are none. */
  public boolean lacksReference(Attribution source) {
    return Explainer.needsReference(source)
        && axes().table().classes().indexOf(name) > 0
        && attribution.reference().isEmpty();
  }

  /** Such as "target − standard", or the class alone where nothing is subtracted. */
  public String title() {
    return attribution.reference().isEmpty()
        ? name
        : name + " − " + axes().table().classes().get(0);
  }

  /** The places of the values that reach half the largest, the largest first. */
  public static int[] upperHalf(double[] values, int most) {
    double top = Arrays.stream(values).max().orElseThrow();
    return IntStream.range(0, values.length)
        .filter(channel -> values[channel] >= Math.min(top, top / 2))
        .boxed()
        .sorted(Comparator.comparingDouble(channel -> -values[channel]))
        .limit(most)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The names of some channels, joined by commas. */
  public String names(int[] channels) {
    return Arrays.stream(channels)
        .mapToObj(channel -> axes().channels().get(channel).name())
        .collect(Collectors.joining(", "));
  }
}
