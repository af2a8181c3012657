package org.erplens.explain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Attribution;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Trials with their attributions. Beside the trials' own columns, the attribution's table has the
 * explained class, {@code p_<class>} and, where the method has one, {@link #COMPLETENESS}.
 *
 * @param trials those that were explained, in the input's order
 * @param numbers their numbers in the input
 * @param parts which decoder explained which of them, numbered as in {@code trials}
 * @param references null where the trials' own attributions already give the classes' differences
 * @param baselines each trial's, if the method's values are the trial less it, times a gradient;
 *     else none
 * @param shown the trials as they are averaged and drawn, which for scaleograms is in decibels
 */
public record Explanation(
    Trials trials,
    Attribution attribution,
    int[] numbers,
    double[][] probabilities,
    List<Part> parts,
    ExplainSettings settings,
    @Nullable References references,
    List<float[]> baselines,
    Trials shown) {
  /**
   * Trials of the reference class, explained once more for each other class.
   *
   * @param trials for each attribution, the number of its trial among the explained ones
   */
  public record References(Attribution attribution, int[] trials, List<float[]> baselines) {}

  /**
   * The column with the share by which a trial's attributions miss the sum that they should have.
   */
  public static final String COMPLETENESS = "completeness_error";

  public List<String> classes() {
    return trials.table().classes();
  }

  /** The maps of each class but the reference. */
  public List<ClassMaps> classMaps() {
    return ClassMaps.main(attribution, references == null ? attribution : references.attribution)
        .stream()
        .map(maps -> maps.explaining(shown))
        .toList();
  }

  /** A class's mean map from some of the trials alone; empty if they lack one of its two sides. */
  public Optional<float[]> meanOver(ClassMaps maps, int[] chosen) {
    BitSet wanted = new BitSet();
    Arrays.stream(chosen).forEach(wanted::set);
    return maps.attribution()
        .over(wanted::get, row -> wanted.get(references == null ? row : references.trials[row]))
        .map(Averages::mean);
  }

  /** The mean completeness error as a share; NaN for a method that has none. */
  public double completenessError() {
    TrialTable table = attribution.values().table();
    return table.columns().containsKey(COMPLETENESS)
        ? StatUtils.mean(table.numbers(COMPLETENESS))
        : Double.NaN;
  }

  /** Whether each decoder serves one subject, who is also all that it was trained on. */
  public boolean decodersAreOwn() {
    return parts.stream()
        .allMatch(
            part ->
                part.fold() > 0
                    && !part.joint()
                    && Subjects.groups(part.baselineTrials().get().table()).size() == 1
                    && Arrays.stream(part.members())
                        .mapToObj(trials.table().subjects()::get)
                        .allMatch(part.baselineTrials().get().table().subjects().get(0)::equals));
  }

  /** At most so many of the parts that have trials in these maps, each cut down to those trials. */
  public List<Part> partsWith(ClassMaps maps, int most) {
    BitSet wanted = new BitSet();
    Arrays.stream(maps.attribution().members()).forEach(wanted::set);
    List<Part> having =
        parts.stream()
            .map(
                part ->
                    new Part(
                        part.fold(),
                        part.decoder(),
                        part.baselineTrials(),
                        Arrays.stream(part.members()).filter(wanted::get).toArray(),
                        part.scale(),
                        part.joint()))
            .filter(part -> part.members().length > 0)
            .toList();
    return Arrays.stream(Maps.spread(IntStream.range(0, having.size()).toArray(), most))
        .mapToObj(having::get)
        .toList();
  }

  /**
   * The mean map of some trials of a part for a class, had another decoder been explained alike.
   */
  public float[] meanBy(
      Decoder other, Part part, int[] chosen, String className, Progress progress) {
    AttributionMethod method = settings.methodFor(other);
    int[] labels = Arrays.stream(chosen).map(trial -> classes().indexOf(className)).toArray();
    Baseline.Source baselines = Explainer.baselines(method, settings, part, trials);
    return Planes.mean(
        method
            .explain(
                Explainer.question(
                    other, trials.select(chosen), labels, baselines, settings, true, chosen[0]),
                progress)
            .values());
  }

  /** One or two sentences on what was explained, and how exactly. */
  public String summary() {
    double error = completenessError();
    return Text.count(trials.count(), "trial")
        + " explained by "
        + attribution.method()
        + ": "
        + attribution.output()
        + (attribution.baseline().isEmpty()
            ? ""
            : ", from the " + attribution.baseline() + " baseline")
        + "."
        + (Double.isNaN(error)
            ? ""
            : " The mean completeness error is " + Text.fixed(100 * error, 3) + "%.");
  }
}
