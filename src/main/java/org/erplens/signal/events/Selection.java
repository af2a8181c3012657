package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** Picks trials by their columns, such as {@code correct=1;rt<0.6}. All conditions must hold. */
public record Selection(List<Condition> conditions) {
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
            operator.equals("=")
                == values.stream().anyMatch(value -> ClassMap.matches(value, cell));
      };
    }

    @Override
    public String toString() {
      return column + operator + String.join(",", values);
    }
  }

  public static final Selection ALL = new Selection(List.of());

  private static final Pattern CONDITION = Pattern.compile("([^<>!=]+)(<=|>=|!=|<|>|=)([^<>=]+)");

  public Selection {
    conditions = List.copyOf(conditions);
  }

  public static Selection parse(String text) {
    return parse(text, "--select");
  }

  /** Reads the value of the named option. */
  public static Selection parse(String text, String option) {
    List<Condition> conditions = new ArrayList<>();
    for (String part : Text.split(text, ';')) {
      Matcher found = CONDITION.matcher(part);
      List<String> values = found.matches() ? Text.split(found.group(3), ',') : List.of();
      if (values.isEmpty()
          || (!List.of("=", "!=").contains(found.group(2))
              && Double.isNaN(Text.parse(found.group(3))))) {
        throw UserError.of(
            "'" + part + "' is no condition on a column.",
            "Write " + option + " such as 'correct=1;rt<0.6;run!=3,4'.");
      }
      conditions.add(new Condition(found.group(1).strip(), found.group(2), values));
    }
    return new Selection(conditions);
  }

  /** The trials that meet every condition. */
  public int[] indices(TrialTable table) {
    IntStream trials = IntStream.range(0, table.size());
    for (Condition condition : conditions) {
      List<String> cells = table.column(condition.column());
      trials = trials.filter(trial -> condition.holds(cells.get(trial)));
    }
    return trials.toArray();
  }

  /** The same for one of several files, where a column that only the others have is empty. */
  public int[] indicesInPart(TrialTable table) {
    TrialTable filled = table;
    for (Condition condition : conditions) {
      filled =
          filled.columns().containsKey(condition.column())
              ? filled
              : filled.withConstant(condition.column(), "");
    }
    return indices(filled);
  }

  /** The trials that both selections take. */
  public Selection and(Selection other) {
    return new Selection(Stream.concat(conditions.stream(), other.conditions.stream()).toList());
  }

  /** This selection, less what it says of a column. */
  public Selection without(String column) {
    return new Selection(
        conditions.stream().filter(condition -> !condition.column().equals(column)).toList());
  }

  @Override
  public String toString() {
    return conditions.stream().map(Condition::toString).collect(Collectors.joining(";"));
  }

  /** Whether any condition is on this column. */
  public boolean uses(String column) {
    return conditions.stream().anyMatch(condition -> condition.column().equals(column));
  }
}
