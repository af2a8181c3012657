package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Planes;
import org.erplens.data.Trials;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;

/**
 * What in the EEG goes with a whole decoder's output: the covariance of each sample with the
 * log-odds of a class against the reference (Haufe et al. 2014). A channel that only cancels noise
 * has weight in a decoder, but no part in this pattern.
 */
public final class ActivationPattern {
  /** The source, for a methods paragraph. */
  public static final String REFERENCE =
      "Haufe S, Meinecke F, Görgen K, et al. (2014). On the interpretation of weight vectors of linear models in multivariate neuroimaging. NeuroImage 87, 96–110.";

  private static final int FEWEST_TRIALS = 3;

  private ActivationPattern() {}

  /**
   * The pattern in the unit of the input per standard deviation of the output, from each decoder's
   * own test trials of the two classes, and averaged over subjects. It is laid out as a trial.
   */
  public static float[] of(Explanation explanation, String name) {
    Trials trials = explanation.shown();
    int label = explanation.classes().indexOf(name);
    int[] labels = trials.table().classIndices();
    boolean between = Design.of(trials.table()).classIsBetween();
    List<String> subjects = Subjects.names(trials.table());
    Map<String, List<float[]>> patterns = new LinkedHashMap<>();
    // Where classes are kinds of people, one fold may hold a single class.
    for (int[] members :
        between
            ? List.of(IntStream.range(0, labels.length).toArray())
            : explanation.parts().stream().map(Part::members).toList()) {
      Indices.groups(
              Arrays.stream(members)
                  .filter(trial -> labels[trial] <= 0 || labels[trial] == label)
                  .toArray(),
              trial -> between ? "" : subjects.get(trial))
          .forEach(
              (subject, own) -> {
                if (own.length >= FEWEST_TRIALS) {
                  patterns
                      .computeIfAbsent(subject, key -> new ArrayList<>())
                      .add(covariance(explanation, own, label));
                }
              });
    }
    return patterns.isEmpty()
        ? Planes.mean(trials, new int[0])
        : Planes.mean(patterns.values().stream().map(Planes::mean).toList());
  }

  private static float[] covariance(Explanation explanation, int[] members, int label) {
    double[] outputs =
        StatUtils.normalize(
            Arrays.stream(members)
                .mapToObj(trial -> explanation.probabilities()[trial])
                .mapToDouble(
                    p ->
                        Math.log(p[label] + Double.MIN_NORMAL) - Math.log(p[0] + Double.MIN_NORMAL))
                .toArray());
    float[] pattern = Planes.mean(explanation.shown(), new int[0]);
    for (int row = 0; row < members.length && Double.isFinite(outputs[row]); row++) {
      Maps.add(
          pattern, explanation.shown().trial(members[row]), outputs[row] / (members.length - 1));
    }
    return pattern;
  }
}
