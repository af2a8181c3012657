package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;

/**
 * The attributions of one class's trials for that class, averaged.
 *
 * @param gradients whether the values are per unit of the input, and so no shares that add up
 * @param peaks those of the temporal pattern, the highest first; none if it is never positive
 */
public record ClassMaps(String name, Averages attribution, boolean gradients, List<Peak> peaks) {
  /** The maps of a class, if any trial of it, or of no class, was explained for it. */
  public static Optional<ClassMaps> of(Attribution attribution, String name) {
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
    return IntStream.range(0, table.size()).anyMatch(chosen)
        ? Optional.of(
            of(
                name,
                Averages.of(attribution.values(), chosen),
                attribution.unit().startsWith(Explainer.PER_UNIT)))
        : Optional.empty();
  }

  public static ClassMaps of(String name, Averages attribution, boolean gradients) {
    double[] pattern = new ClassMaps(name, attribution, gradients, List.of()).pattern().mean();
    // Noise alone keeps a positive part above zero.
    double floor = gradients ? Arrays.stream(pattern).min().orElseThrow() : 0;
    return new ClassMaps(
        name,
        attribution,
        gradients,
        Peak.find(
            Arrays.stream(pattern).map(value -> value - floor).toArray(),
            attribution.trials().time()));
  }

  /** The maps that are of interest: all but the reference class's, unless there is only that. */
  public static List<ClassMaps> main(Attribution attribution) {
    TrialTable table = attribution.values().table();
    List<String> names =
        table.classes().isEmpty()
            ? table.column(Attribution.EXPLAINED).stream().distinct().toList()
            : table.classes();
    List<ClassMaps> others =
        names.stream()
            .skip(table.classes().isEmpty() ? 0 : 1)
            .flatMap(name -> of(attribution, name).stream())
            .toList();
    return others.isEmpty() ? of(attribution, names.get(0)).stream().toList() : others;
  }

  /** The maps of some subjects, by their place in {@link Averages#subjects()}. */
  public ClassMaps only(int... subjects) {
    return of(name, attribution.only(subjects), gradients);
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
    return gradients
        ? "the root mean square over channels of the positive values"
        : "the mean over channels";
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
      squares[cell] = map[cell] > 0 ? map[cell] * map[cell] : 0;
    }
    return Arrays.stream(Maps.course(axes(), squares, Maps.allChannels(axes())))
        .map(Math::sqrt)
        .toArray();
  }

  /** The highest peak, or without one the whole trial. */
  public Peak mainPeak() {
    int samples = axes().time().samples();
    return peaks.isEmpty() ? new Peak(samples / 2, 0, samples - 1, 0) : peaks.get(0);
  }

  /** Each channel's mean attribution in a peak's window. */
  public double[] topography(Peak peak) {
    return Maps.topography(axes(), attribution.mean(), peak.first(), peak.last());
  }

  /** The channels that reach half the strongest one's attribution in a window, strongest first. */
  public int[] strongestChannels(Peak peak, int most) {
    double[] values = topography(peak);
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

  /** The peaks of the group and, if there are several subjects, each subject's highest. */
  public static Table peakTable(List<ClassMaps> classes) {
    List<List<Object>> rows = new ArrayList<>();
    for (ClassMaps maps : classes) {
      maps.peaks.forEach(peak -> rows.add(maps.row("all", peak)));
      List<String> subjects = maps.attribution.subjects();
      for (int subject = 0; subjects.size() > 1 && subject < subjects.size(); subject++) {
        ClassMaps own = maps.only(subject);
        if (!own.peaks.isEmpty()) {
          rows.add(own.row(subjects.get(subject), own.mainPeak()));
        }
      }
    }
    return new Table(
        "Attribution peaks",
        List.of(
            "class",
            "subject",
            "trials",
            "peak (ms)",
            "from (ms)",
            "to (ms)",
            "height",
            "strongest channels"),
        rows);
  }

  private List<Object> row(String subject, Peak peak) {
    TimeAxis time = axes().time();
    return List.of(
        name,
        subject,
        attribution.members().length,
        Peak.milliseconds(time, peak.sample()),
        Peak.milliseconds(time, peak.first()),
        Peak.milliseconds(time, peak.last()),
        peak.height(),
        names(strongestChannels(peak, 4)));
  }
}
