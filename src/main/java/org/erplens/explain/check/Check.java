package org.erplens.explain.check;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Trials;
import org.erplens.explain.findings.Concern;
import org.erplens.util.Text;

/**
 * One question about a result, and its answer. The badge, the verdict's counts and lists, the
 * concerns and the methods all follow from these.
 *
 * @param evidence in plain words
 * @param remedy what can be done in this study, if the answer raises a concern
 */
public record Check(Question asked, Answer answer, String evidence, String remedy) {
  static final String TOO_FEW = "There are too few trials of the two classes.";

  /** From the best to the worst. */
  public enum Answer {
    YES,
    /** The classes differ in this, but the effect survives allowing for it. */
    HARMLESS,
    NOT_TESTED,
    /** Tested, but the data allow neither a yes nor a no. */
    INCONCLUSIVE,
    /** Passed, but with a reservation that the evidence names. */
    UNCLEAR,
    NO;

    /** The answer in words. */
    public String text() {
      return this == HARMLESS ? "no, but allowed for" : Text.lower(name()).replace('_', ' ');
    }

    boolean passed() {
      return this == YES || this == HARMLESS;
    }
  }

  public String question() {
    return asked.text();
  }

  /** The concern that the answer raises, if it does. */
  public Optional<Concern> concern() {
    return answer.compareTo(Answer.UNCLEAR) >= 0 ? Optional.of(asConcern()) : Optional.empty();
  }

  /** Whatever the answer: a decoder that could not be tested against chance is a concern too. */
  public Concern asConcern() {
    return new Concern(asked.id(), evidence.replace('\n', ' '), asked.meaning(), remedy);
  }

  Check withRemedy(String other) {
    return new Check(asked, answer, evidence, other);
  }

  /** The checks of several classes as one, which has the worst of their answers. */
  static Check joined(List<String> classes, List<Check> checks) {
    Check worst = Collections.max(checks, Comparator.comparing(Check::answer));
    return checks.stream().distinct().count() == 1
        ? worst
        : new Check(
            worst.asked,
            worst.answer,
            IntStream.range(0, checks.size())
                .mapToObj(index -> classes.get(index) + ": " + checks.get(index).evidence)
                .collect(Collectors.joining("\n")),
            worst.remedy);
  }

  static String size(double value, Trials unit) {
    return Text.fixed(value, Math.abs(value) < 0.5 ? 2 : 1) + " " + unit.unit();
  }

  static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
