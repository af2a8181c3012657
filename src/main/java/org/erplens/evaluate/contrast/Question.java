package org.erplens.evaluate.contrast;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.erplens.data.UserError;

/**
 * The two conditions to test against each other.
 *
 * @param oneTailed whether the first was expected beforehand to be the larger
 */
public record Question(String first, String second, boolean oneTailed) {
  /** Reads {@code A>B}, {@code B<A} or, for no direction, {@code A!=B}. Blank text asks nothing. */
  public static Optional<Question> parse(String text) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    List<String> sides = Pattern.compile("!=|<|>").splitAsStream(text).map(String::strip).toList();
    if (sides.size() != 2 || sides.contains("") || sides.get(0).equalsIgnoreCase(sides.get(1))) {
      throw UserError.of(
          "'" + text + "' does not compare two conditions.",
          "Write --test as 'high>low' for one tail, or as 'high!=low' for two.");
    }
    return Optional.of(
        text.contains("<")
            ? new Question(sides.get(1), sides.get(0), true)
            : new Question(sides.get(0), sides.get(1), text.contains(">")));
  }

  /**
   * The last condition against the first. No direction is taken from the data, for that would halve
   * p.
   */
  static Question usual(Conditions conditions) {
    return new Question(
        conditions.names().get(conditions.names().size() - 1), conditions.names().get(0), false);
  }

  @Override
  public String toString() {
    return first
        + (oneTailed ? " > " + second + ", one-tailed" : " against " + second + ", two-tailed");
  }
}
