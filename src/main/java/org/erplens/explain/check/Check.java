package org.erplens.explain.check;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.util.Text;

/** One question about an explanation, its answer, and in plain words the evidence. */
public record Check(String question, Answer answer, String evidence) {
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

  Check(String question, boolean passed, String evidence) {
    this(question, passed ? Answer.YES : Answer.NO, evidence);
  }

  /** The checks of several classes as one, which has the worst of their answers. */
  static Check joined(List<String> classes, List<Check> checks) {
    boolean same = checks.stream().distinct().count() == 1;
    return same
        ? checks.get(0)
        : new Check(
            checks.get(0).question,
            checks.stream().map(Check::answer).max(Comparator.naturalOrder()).orElseThrow(),
            IntStream.range(0, checks.size())
                .mapToObj(index -> classes.get(index) + ": " + checks.get(index).evidence)
                .collect(Collectors.joining("\n")));
  }

  /** Such as "p = 0.031". */
  public static String probability(double p) {
    return p < 0.0005 ? "p < 0.001" : "p = " + Text.fixed(p, 3);
  }
}
