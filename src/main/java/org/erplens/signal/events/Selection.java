package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * Picks trials by their columns, such as {@code correct=1;rt<0.6;not(subject=03;run=2)}.
 *
 * @param conditions all must hold
 * @param exclusions a trial that one of these takes is left out
 */
public record Selection(List<Condition> conditions, List<Selection> exclusions) {
  /**
   * One comparison.
   *
   * @param values alternatives for = and !=, one number for the others
   */
  public record Condition(String column, String operator, List<String> values) {
    boolean holds(String cell) {
      double number = Text.parse(cell);
      double limit = Text.parse(values.get(0));
      return switch (operator) {
        case "<" -> number < limit;
        case "<=" -> number <= limit;
        case ">" -> number > limit;
        case ">=" -> number >= limit;
        default ->
            operator.equals("=") == values.stream().anyMatch(value -> standsFor(value, cell));
      };
    }

    /** What suggests that it does not say what was meant, given the column's cells. */
    Stream<String> doubts(Set<String> cells) {
      if (EQUALITIES.contains(operator)) {
        List<String> known =
            cells.stream().filter(cell -> !cell.isEmpty()).sorted(Text.NATURAL_ORDER).toList();
        return values.stream()
            .filter(value -> cells.stream().noneMatch(cell -> standsFor(value, cell)))
            .map(
                value ->
                    "No trial has "
                        + column
                        + "="
                        + value
                        + ", so that part of the selection does nothing. The column holds "
                        + (known.isEmpty()
                            ? "nothing"
                            : String.join(
                                ", ", known.subList(0, Math.min(known.size(), MOST_LISTED))))
                        + (known.size() > MOST_LISTED ? " and more." : "."));
      }
      double largest =
          cells.stream()
              .mapToDouble(Text::parse)
              .filter(Double::isFinite)
              .map(Math::abs)
              .max()
              .orElse(Double.NaN);
      return Math.abs(Text.parse(values.get(0))) > FAR_BEYOND * largest
          ? Stream.of(
              "No value of "
                  + column
                  + " is beyond "
                  + Text.number(largest)
                  + ", so "
                  + this
                  + " tells none from another. Check its unit; times are in seconds.")
          : Stream.empty();
    }

    @Override
    public String toString() {
      return column + operator + String.join(",", values);
    }
  }

  public static final Selection ALL = new Selection(List.of());
  private static final Pattern CONDITION = Pattern.compile("([^<>!=]+)(<=|>=|!=|<|>|=)([^<>=]+)");
  private static final List<String> EQUALITIES = List.of("=", "!=");

  /** An exclusion, whose values may have brackets of their own, or a condition. */
  private static final Pattern PART =
      Pattern.compile("\\s*not\\s*\\(((?:[^()]++|\\([^()]*+\\))++)\\)\\s*(?=;|$)|[^;]+");

  private static final Pattern BIDS_PREFIX = Pattern.compile("(?i)(?<=^|/)(sub|ses|run|task)-");
  private static final int MOST_LISTED = 10;
  private static final double FAR_BEYOND = 20;

  public Selection {
    conditions = List.copyOf(conditions);
    exclusions = List.copyOf(exclusions);
  }

  public Selection(List<Condition> conditions) {
    this(conditions, List.of());
  }

  public static Selection parse(String text) {
    return parse(text, "--select");
  }

  /** Reads the value of the named option. */
  public static Selection parse(String text, String option) {
    List<Condition> conditions = new ArrayList<>();
    List<Selection> exclusions = new ArrayList<>();
    Matcher part = PART.matcher(text);
    while (part.find()) {
      Selection excluded = part.group(1) == null ? ALL : parse(part.group(1), option);
      if (!excluded.equals(ALL)) {
        exclusions.add(excluded);
      } else if (!part.group().isBlank()) {
        conditions.add(condition(part.group().strip(), option));
      }
    }
    return new Selection(conditions, exclusions);
  }

  private static Condition condition(String text, String option) {
    Matcher found = CONDITION.matcher(text);
    List<String> values = found.matches() ? Text.split(found.group(3), ',') : List.of();
    if (values.isEmpty()
        || found.group(1).matches("not\\s*\\(.*")
        || (!EQUALITIES.contains(found.group(2)) && Double.isNaN(Text.parse(found.group(3))))) {
      throw UserError.of(
          "'" + text + "' is no condition on a column.",
          "Write " + option + " such as 'correct=1;rt<0.6;run!=3,4;not(subject=03;run=2)'.");
    }
    return new Condition(found.group(1).strip(), found.group(2), values);
  }

  /** A value names a cell as in {@code --classes}, or as BIDS names its folder. */
  private static boolean standsFor(String value, String cell) {
    String wanted = BIDS_PREFIX.matcher(value).replaceAll("");
    String own = BIDS_PREFIX.matcher(cell).replaceAll("");
    return ClassMap.matches(wanted, own)
        || LabelPattern.spans(wanted, own)
        || LabelPattern.spans(value, cell);
  }

  /** The trials that meet every condition. */
  public int[] indices(TrialTable table) {
    return IntStream.range(0, table.size()).filter(test(table::column)).toArray();
  }

  /** The same for one of several files, where a column that only the others have is empty. */
  public int[] indicesInPart(TrialTable table) {
    List<String> blank = Collections.nCopies(table.size(), "");
    return IntStream.range(0, table.size())
        .filter(test(name -> table.columns().getOrDefault(name, blank)))
        .toArray();
  }

  private IntPredicate test(Function<String, List<String>> columns) {
    IntPredicate all = trial -> true;
    for (Condition condition : conditions) {
      List<String> cells = columns.apply(condition.column());
      Map<String, Boolean> known = new HashMap<>();
      all = all.and(trial -> known.computeIfAbsent(cells.get(trial), condition::holds));
    }
    for (Selection exclusion : exclusions) {
      all = all.and(exclusion.test(columns).negate());
    }
    return all;
  }

  /** A sentence for each part that cannot do to these trials what was meant. */
  public List<String> doubts(TrialTable table) {
    return Stream.concat(
            conditions.stream()
                .flatMap(
                    condition -> condition.doubts(new HashSet<>(table.column(condition.column())))),
            exclusions.stream()
                .flatMap(
                    one ->
                        one.indices(table).length > 0
                            ? one.doubts(table).stream()
                            : Stream.of(
                                "No trial has "
                                    + one
                                    + ", so not("
                                    + one
                                    + ") leaves out nothing.")))
        .toList();
  }

  /** The trials that both selections take. */
  public Selection and(Selection other) {
    return new Selection(
        Stream.concat(conditions.stream(), other.conditions.stream()).toList(),
        Stream.concat(exclusions.stream(), other.exclusions.stream()).toList());
  }

  /** This selection, less what it says of a column. */
  public Selection without(String column) {
    return new Selection(
        conditions.stream().filter(condition -> !condition.column().equals(column)).toList(),
        exclusions.stream().filter(one -> !one.uses(column)).toList());
  }

  @Override
  public String toString() {
    return Stream.concat(
            conditions.stream().map(Condition::toString),
            exclusions.stream().map(one -> "not(" + one + ")"))
        .collect(Collectors.joining(";"));
  }

  /** Whether any condition is on this column. */
  public boolean uses(String column) {
    return conditions.stream().anyMatch(condition -> condition.column().equals(column))
        || exclusions.stream().anyMatch(one -> one.uses(column));
  }
}
