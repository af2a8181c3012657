package org.erplens.explain.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.erplens.data.TrialTable;
import org.erplens.signal.events.Responses;
import org.erplens.util.Text;

/** Whether the classes differ in how often they are answered, how soon, or with which key. */
public final class Responding {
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
  private static final double PREPARATION_SECONDS = 0.1;
  private static final double SHORTEST_SECONDS = 0.15;

  private Responding() {}

  /** Each trial's reaction time in seconds, or NaN. */
  public static double[] reactionTimes(TrialTable table) {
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
    if (ClassTest.of(table, name, trial -> new float[1]).isEmpty()) {
      return Question.RESPONSE.untested(Check.TOO_FEW);
    }
    boolean often =
        ClassTest.differs(table, name, trial -> Double.isNaN(times[trial]) ? 0 : 1, LEAST_SHARE);
    boolean soon = ClassTest.differs(table, name, trial -> times[trial], LEAST_SECONDS);
    boolean key = false;
    for (String one : keys.size() <= MOST_KEYS ? keys : List.<String>of()) {
      IntToDoubleFunction chosen =
          trial ->
              pressed.get(trial).isEmpty() ? Double.NaN : pressed.get(trial).equals(one) ? 1 : 0;
      key |= ClassTest.differs(table, name, chosen, LEAST_SHARE_OF_KEY);
    }
    List<String> ways =
        Stream.of(often ? "number" : "", soon ? "timing" : "", key ? "kind" : "")
            .filter(way -> !way.isEmpty())
            .toList();
    String events =
        keys.isEmpty() || keys.size() > MOST_KEYS
            ? ""
            : " (the events '" + String.join("', '", keys) + "')";
    String reference = table.classes().get(0);
    String both = describe(table, name, times) + ", and " + describe(table, reference, times);
    String seen = "Responses" + events + " follow " + both + ".";
    if (ways.isEmpty()) {
      return Question.RESPONSE.answered(true, seen);
    }
    String how =
        " They differ in " + String.join(" and ", ways) + " (p ≤ " + ClassTest.LEVEL + ").";
    Check check = Question.RESPONSE.answered(false, seen + how);
    return check.withRemedy(
        remedy(answered(table, name, times), answered(table, reference, times), key)
            + check.remedy());
  }

  /** What these data allow: to match the reaction times, or to end the trials before them. */
  private static String remedy(double[] own, double[] reference, boolean key) {
    double[] both = MathArrays.concatenate(own, reference);
    double earliest = StatUtils.percentile(both, 5) - PREPARATION_SECONDS;
    double from = Math.max(StatUtils.percentile(own, 10), StatUtils.percentile(reference, 10));
    double to = Math.min(StatUtils.percentile(own, 90), StatUtils.percentile(reference, 90));
    if (!key && from < to && Math.min(own.length, reference.length) >= both.length / 20.0) {
      String range = "'rt>" + Text.fixed(from, 2) + ";rt<" + Text.fixed(to, 2) + "'";
      return "Name the responses with --responses, and keep similar ones with --select "
          + range
          + ". ";
    }
    return endingAt(earliest);
  }

  /** The advice to end the trials at a time, unless that leaves too little of them. */
  static String endingAt(double seconds) {
    String window = "--window 0:" + Text.fixed(seconds, 2);
    return seconds < SHORTEST_SECONDS ? "" : "See whether an effect is left with " + window + ". ";
  }

  private static double[] answered(TrialTable table, String name, double[] times) {
    return Arrays.stream(table.where(TrialTable.LABEL, name))
        .mapToDouble(trial -> times[trial])
        .filter(Double::isFinite)
        .toArray();
  }

  private static String describe(TrialTable table, String name, double[] times) {
    double[] own = answered(table, name, times);
    String median =
        " after a median of " + Math.round(1000 * StatUtils.percentile(own, 50)) + " ms";
    double share = (double) own.length / table.where(TrialTable.LABEL, name).length;
    return Check.percent(share) + " of the " + name + " trials" + (own.length == 0 ? "" : median);
  }
}
