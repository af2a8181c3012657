package org.erplens.explain.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.TrialTable;
import org.erplens.signal.events.Responses;

/** Whether the classes differ in how often they are answered, how soon, or with which key. */
final class Responding {
  /** The names under which files keep reaction times; BIDS has the second. */
  private static final Pattern COLUMNS = Pattern.compile("(?i)rt|(response|reaction)[ _]?time");

  /** No one takes so many seconds, so a column with such a median is in milliseconds. */
  private static final double MOST_SECONDS = 30;

  private static final double LEAST_SHARE = 0.1;
  private static final double LEAST_SECONDS = 0.02;

  /**
   * Codes for errors differ a little by class in any task; a key of its own differs by far more.
   */
  private static final double LEAST_SHARE_OF_KEY = 0.5;

  private static final int MOST_KEYS = 8;

  private Responding() {}

  /** Each trial's reaction time in seconds, or NaN. */
  static double[] reactionTimes(TrialTable table) {
    for (String column : table.columns().keySet()) {
      if (COLUMNS.matcher(column).matches()) {
        double[] times =
            Arrays.stream(table.numbers(column))
                .map(time -> time > 0 ? time : Double.NaN)
                .toArray();
        double median =
            StatUtils.percentile(Arrays.stream(times).filter(Double::isFinite).toArray(), 50);
        if (median > 0) {
          return Arrays.stream(times)
              .map(time -> median > MOST_SECONDS ? time / 1000 : time)
              .toArray();
        }
      }
    }
    return DoubleStream.generate(() -> Double.NaN).limit(table.size()).toArray();
  }

  static Check check(TrialTable table, String name) {
    double[] times = reactionTimes(table);
    if (Arrays.stream(times).allMatch(Double::isNaN)) {
      return Question.RESPONSE.untested(
          "No response events or reaction times were found. If there are some, name them with --responses.");
    }
    List<String> pressed = table.columns().getOrDefault(Responses.RESPONSE, List.of());
    List<String> keys = pressed.stream().filter(key -> !key.isEmpty()).distinct().toList();
    ClassTest number =
        ClassTest.of(table, name, trial -> new float[] {Double.isNaN(times[trial]) ? 0 : 1})
            .orElse(null);
    if (number == null) {
      return Question.RESPONSE.untested(Check.TOO_FEW);
    }
    boolean often = differs(Optional.of(number), LEAST_SHARE);
    boolean soon =
        differs(
            ClassTest.of(
                table,
                name,
                trial -> Double.isNaN(times[trial]) ? null : new float[] {(float) times[trial]}),
            LEAST_SECONDS);
    boolean key =
        keys.size() > 1
            && keys.size() <= MOST_KEYS
            && keys.stream()
                .anyMatch(
                    one ->
                        differs(
                            ClassTest.of(
                                table,
                                name,
                                trial ->
                                    pressed.get(trial).isEmpty()
                                        ? null
                                        : new float[] {pressed.get(trial).equals(one) ? 1 : 0}),
                            LEAST_SHARE_OF_KEY));
    List<String> ways =
        Stream.of(often ? "number" : "", soon ? "timing" : "", key ? "kind" : "")
            .filter(way -> !way.isEmpty())
            .toList();
    return Question.RESPONSE.answered(
        ways.isEmpty(),
        "Responses"
            + (keys.isEmpty() || keys.size() > MOST_KEYS
                ? ""
                : " (the events '" + String.join("', '", keys) + "')")
            + " follow "
            + describe(table, name, times)
            + ", and "
            + describe(table, table.classes().get(0), times)
            + "."
            + (ways.isEmpty()
                ? ""
                : " They differ in "
                    + String.join(" and ", ways)
                    + " (p ≤ "
                    + ClassTest.LEVEL
                    + ")."));
  }

  private static boolean differs(Optional<ClassTest> test, double least) {
    return test.filter(one -> one.p(0, 3) <= ClassTest.LEVEL && one.along(0)[0] >= least)
        .isPresent();
  }

  private static String describe(TrialTable table, String name, double[] times) {
    int[] trials = table.where(TrialTable.LABEL, name);
    double[] own =
        Arrays.stream(trials).mapToDouble(trial -> times[trial]).filter(Double::isFinite).toArray();
    return Check.percent((double) own.length / trials.length)
        + " of the "
        + name
        + " trials"
        + (own.length == 0
            ? ""
            : " after a median of " + Math.round(1000 * StatUtils.percentile(own, 50)) + " ms");
  }
}
