package org.erplens.evaluate.contrast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.signal.events.Selection;

/**
 * The condition of each trial.
 *
 * @param ofTrial a place among the names, or -1 for none
 * @param description how they came about, such as "rt divided at terciles (0.41 and 0.52)"
 */
public record Conditions(List<String> names, int[] ofTrial, String description) {
  /**
   * The combinations of the factors' levels that occur among the targets. Other trials have none.
   *
   * @param reference the targets to which a log-normal distribution is fitted
   */
  public static Conditions of(List<Factor> factors, TrialTable table, Selection reference) {
    int[] labels = table.classIndices();
    int[] targets = IntStream.range(0, labels.length).filter(trial -> labels[trial] > 0).toArray();
    Conditions all =
        factors.stream()
            .map(factor -> factor.apply(table.select(targets), reference))
            .reduce(Conditions::crossed)
            .orElseThrow();
    List<Integer> occurring =
        Arrays.stream(all.ofTrial).filter(level -> level >= 0).distinct().sorted().boxed().toList();
    int[] ofTrial = new int[labels.length];
    Arrays.fill(ofTrial, -1);
    for (int target = 0; target < targets.length; target++) {
      ofTrial[targets[target]] = occurring.indexOf(all.ofTrial[target]);
    }
    List<String> names = occurring.stream().map(all.names::get).toList();
    if (names.size() < 2) {
      throw UserError.of(
          "By "
              + all.description
              + ", the target trials have "
              + (names.isEmpty() ? "no condition" : "only the condition '" + names.get(0) + "'")
              + ".",
          "Choose other --conditions, or check --select.");
    }
    return new Conditions(names, ofTrial, all.description);
  }

  /** The rows of the targets, which are what factors divide. */
  public static TrialTable targets(TrialTable table) {
    int[] labels = table.classIndices();
    return table.select(
        IntStream.range(0, labels.length).filter(trial -> labels[trial] > 0).toArray());
  }

  /** The trials of one condition. */
  public int[] trials(int condition) {
    return IntStream.range(0, ofTrial.length)
        .filter(trial -> ofTrial[trial] == condition)
        .toArray();
  }

  /** The place of a condition that the user named. */
  int named(String name) {
    return names.contains(name)
        ? names.indexOf(name)
        : IntStream.range(0, names.size())
            .filter(
                index -> names.get(index).replace(" ", "").equalsIgnoreCase(name.replace(" ", "")))
            .findFirst()
            .orElseThrow(
                () ->
                    UserError.of(
                        "There is no condition '" + name + "'.",
                        "Choose among: " + String.join(", ", names) + "."));
  }

  private Conditions crossed(Conditions other) {
    return new Conditions(
        names.stream()
            .flatMap(first -> other.names.stream().map(second -> first + " & " + second))
            .toList(),
        IntStream.range(0, ofTrial.length)
            .map(
                trial ->
                    ofTrial[trial] < 0 || other.ofTrial[trial] < 0
                        ? -1
                        : ofTrial[trial] * other.names.size() + other.ofTrial[trial])
            .toArray(),
        description + ", crossed with " + other.description);
  }
}
