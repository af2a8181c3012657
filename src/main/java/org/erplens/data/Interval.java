package org.erplens.data;

import java.util.List;
import org.erplens.util.Text;

/** A stretch of time or a band of frequencies. The name of the variable gives the unit. */
public record Interval(double from, double to) {
  public Interval {
    if (!(from < to)) {
      throw UserError.of(
          "The range " + Text.number(from) + ":" + Text.number(to) + " is empty.",
          "Give the lower end first.");
    }
  }

  /** Reads {@code FROM:TO}, the value of the named option. */
  public static Interval parse(String text, String option) {
    List<String> ends = Text.split(text, ':');
    if (ends.size() != 2 || !(Text.parse(ends.get(0)) < Text.parse(ends.get(1)))) {
      throw UserError.of(
          "'" + text + "' is not a range for " + option + ".",
          "Write two numbers as FROM:TO, the lower first, such as 0:0.8.");
    }
    return new Interval(Text.parse(ends.get(0)), Text.parse(ends.get(1)));
  }

  public double length() {
    return to - from;
  }

  /** Whether the value lies within the ends, both included. */
  public boolean contains(double value) {
    return from <= value && value <= to;
  }

  /** Of a stretch in seconds, such as "from 0 to 800 ms". */
  public String inMilliseconds() {
    return "from " + Text.number(1000 * from) + " to " + Text.number(1000 * to) + " ms";
  }

  @Override
  public String toString() {
    return Text.exact(from) + ":" + Text.exact(to);
  }
}
