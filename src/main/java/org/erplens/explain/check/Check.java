package org.erplens.explain.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Trials;
import org.erplens.explain.findings.Concern;
import org.erplens.util.Text;

/** One question about an explanation, its answer, and in plain words the evidence. */
public record Check(Question asked, Answer answer, String evidence) {
  static final String TOO_FEW = "There are too few trials of the two classes.";

  /** From the best to the worst. */
  public enum Answer {
    YES,
    NOT_TESTED,
    /** Passed, but with a reservation that the evidence names. */
    UNCLEAR,
    NO;

    /** The answer in words. */
    public String text() {
      return Text.lower(name()).replace('_', ' ');
    }
  }

  public String question() {
    return asked.text();
  }

  /** The concern that the answer raises, if it does. */
  public Optional<Concern> concern() {
    return answer == Answer.NO || answer == Answer.UNCLEAR
        ? Optional.of(asked.concern(evidence.replace('\n', ' ')))
        : Optional.empty();
  }

  /** The checks of several classes as one, which has the worst of their answers. */
  static Check joined(List<String> classes, List<Check> checks) {
    boolean same = checks.stream().distinct().count() == 1;
    return same
        ? checks.get(0)
        : new Check(
            checks.get(0).asked,
            checks.stream().map(Check::answer).max(Comparator.naturalOrder()).orElseThrow(),
            IntStream.range(0, checks.size())
                .mapToObj(index -> classes.get(index) + ": " + checks.get(index).evidence)
                .collect(Collectors.joining("\n")));
  }

  static String size(double value, Trials unit) {
    return Text.fixed(value, Math.abs(value) < 0.5 ? 2 : 1) + " " + unit.unit();
  }

  static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  /** Such as "p = 0.031". */
  public static String probability(double p) {
    return Text.probability(p);
  }
}
