package org.erplens.evaluate.contrast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.Selection;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;

/**
 * One way of dividing trials by a column: by its values, or by cuts through its numbers.
 *
 * @param rule empty, {@code terciles}, {@code subject-terciles}, {@code median}, {@code lognormal},
 *     or the cuts
 */
public record Factor(String column, String rule) {
  private static final List<String> RULES =
      List.of("", "terciles", "subject-terciles", "median", "lognormal");
  private static final List<String> THIRDS = List.of("low", "middle", "high");
  private static final int MOST_VALUES = 12;

  /** Reads one or two of {@code COLUMN} and {@code COLUMN:RULE}, separated by a semicolon. */
  public static List<Factor> parse(String text) {
    List<Factor> factors =
        Text.split(text, ';').stream()
            .map(part -> part.split(":", 2))
            .map(
                words ->
                    new Factor(
                        words[0].strip(), words.length > 1 ? Text.lower(words[1].strip()) : ""))
            .toList();
    if (factors.isEmpty() || factors.size() > 2 || !factors.stream().allMatch(Factor::wellFormed)) {
      throw UserError.of(
          "'" + text + "' does not name one or two factors.",
          "Write each as COLUMN, or as COLUMN:terciles, :subject-terciles, :median, :lognormal or rising cuts such as tti:2,4; join two with ';'.");
    }
    return factors;
  }

  /** Whether it fits a distribution to some reference trials. */
  public boolean fitsReference() {
    return rule.equals("lognormal");
  }

  /** The level of each trial. A trial whose cell is empty has none. */
  Conditions apply(TrialTable table, Selection reference) {
    List<String> cells = cells(table);
    List<String> values = values(table);
    if (!divides(table)) {
      boolean numeric = numeric(values);
      List<String> names =
          values.stream()
              .sorted(numeric ? Comparator.comparingDouble(Text::parse) : Text.NATURAL_ORDER)
              .toList();
      return new Conditions(
          names, cells.stream().mapToInt(names::indexOf).toArray(), "the values of " + column);
    }
    double[] numbers = numbers(table);
    if (known(numbers).length == 0) {
      throw UserError.of(
          "The column '"
              + column
              + "' has "
              + (values.isEmpty()
                  ? "no values"
                  : Text.count(values.size(), "value") + " and no numbers")
              + " in the target trials.",
          "Choose a column with at most " + MOST_VALUES + " values, or one with numbers.");
    }
    double[] cuts = cutsIn(table, reference);
    return switch (rule) {
      case "", "terciles" -> cut(numbers, cuts, THIRDS, "terciles");
      case "median" -> cut(numbers, cuts, List.of("low", "high"), "the median");
      case "subject-terciles" -> bySubject(numbers, table);
      case "lognormal" ->
          cut(numbers, cuts, List.of("short", "long"), "the mode of a log-normal distribution");
      default -> cut(numbers, cuts, ranges(cuts), "the given cuts");
    };
  }

  /** Whether it cuts through the column's numbers, and does not take each value for a condition. */
  public boolean divides(TrialTable targets) {
    List<String> values = values(targets);
    return !rule.isEmpty()
        || values.size() > MOST_VALUES
        || (numeric(values) && List.of(Responses.REACTION_TIME, "tti").contains(column));
  }

  /** The column in each target, with NaN where it has no number. */
  public double[] numbers(TrialTable targets) {
    return cells(targets).stream().mapToDouble(Text::parse).toArray();
  }

  /** Where it {@link #divides}; nowhere in particular if each subject has cuts of its own. */
  public double[] cutsIn(TrialTable targets, Selection reference) {
    return switch (rule) {
      case "", "terciles" -> quantiles(numbers(targets), 3);
      case "median" -> quantiles(numbers(targets), 2);
      case "subject-terciles" -> new double[0];
      case "lognormal" ->
          new double[] {logNormal(targets.select(reference.indices(targets))).mode()};
      default -> cuts();
    };
  }

  /** A log-normal distribution, by the mean and the variance of the logarithm. */
  public record LogNormal(double mean, double variance) {
    double mode() {
      return Math.exp(mean - variance);
    }

    public double density(double value) {
      return value > 0
          ? Math.exp(-Math.pow(Math.log(value) - mean, 2) / (2 * variance))
              / (value * Math.sqrt(2 * Math.PI * variance))
          : 0;
    }
  }

  private List<String> values(TrialTable table) {
    return cells(table).stream().filter(cell -> !cell.isEmpty()).distinct().toList();
  }

  private static boolean numeric(List<String> values) {
    return values.stream().noneMatch(value -> Double.isNaN(Text.parse(value)));
  }

  /** An event's own label is kept apart only where it differs from its class. */
  private List<String> cells(TrialTable table) {
    if (!column.equals("event")) {
      return table.column(column).stream()
          .map(cell -> cell.equalsIgnoreCase("n/a") ? "" : cell)
          .toList();
    }
    List<String> own = table.columns().getOrDefault(column, table.labels());
    return IntStream.range(0, table.size())
        .mapToObj(trial -> own.get(trial).isEmpty() ? table.labels().get(trial) : own.get(trial))
        .toList();
  }

  private boolean wellFormed() {
    double[] cuts = cuts();
    return !column.isEmpty()
        && (RULES.contains(rule)
            || (cuts.length > 0
                && cuts.length < MOST_VALUES
                && Arrays.stream(cuts).allMatch(Double::isFinite)
                && IntStream.range(1, cuts.length).allMatch(at -> cuts[at - 1] < cuts[at])));
  }

  private double[] cuts() {
    return Text.split(rule, ',').stream().mapToDouble(Text::parse).toArray();
  }

  private Conditions cut(double[] numbers, double[] cuts, List<String> names, String where) {
    return new Conditions(
        names,
        Arrays.stream(numbers).mapToInt(number -> level(number, cuts)).toArray(),
        column
            + " divided at "
            + where
            + " ("
            + Arrays.stream(cuts).mapToObj(Text::number).collect(Collectors.joining(" and "))
            + ")");
  }

  private Conditions bySubject(double[] numbers, TrialTable table) {
    int[] levels = new int[numbers.length];
    for (int[] trials : Subjects.groups(table).values()) {
      double[] cuts =
          quantiles(Arrays.stream(trials).mapToDouble(trial -> numbers[trial]).toArray(), 3);
      Arrays.stream(trials).forEach(trial -> levels[trial] = level(numbers[trial], cuts));
    }
    return new Conditions(THIRDS, levels, column + " divided at each subject's terciles");
  }

  /** A number that equals a cut belongs above it. */
  private static int level(double number, double[] cuts) {
    return Double.isNaN(number)
        ? -1
        : (int) Arrays.stream(cuts).filter(cut -> number >= cut).count();
  }

  private static List<String> ranges(double[] cuts) {
    return IntStream.rangeClosed(0, cuts.length)
        .mapToObj(
            level ->
                level == 0
                    ? "below " + Text.number(cuts[0])
                    : level == cuts.length
                        ? "from " + Text.number(cuts[level - 1])
                        : Text.number(cuts[level - 1]) + " to " + Text.number(cuts[level]))
        .toList();
  }

  private static double[] quantiles(double[] numbers, int parts) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    return IntStream.range(1, parts)
        .mapToDouble(part -> percentile.evaluate(known(numbers), 100.0 * part / parts))
        .toArray();
  }

  /** The log-normal distribution of greatest likelihood for these targets. */
  public LogNormal logNormal(TrialTable targets) {
    double[] logs = Arrays.stream(known(numbers(targets))).map(Math::log).toArray();
    if (logs.length < 3 || !Arrays.stream(logs).allMatch(Double::isFinite)) {
      throw UserError.of(
          "A log-normal distribution needs three or more values of '" + column + "', all above 0.",
          "Check --split-reference, or leave the other trials out with --select.");
    }
    return new LogNormal(StatUtils.mean(logs), StatUtils.populationVariance(logs));
  }

  private static double[] known(double[] numbers) {
    return Arrays.stream(numbers).filter(Double::isFinite).toArray();
  }
}
