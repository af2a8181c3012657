package org.erplens.stats.design;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A column whose values divide the trials into conditions, or the people into groups.
 *
 * @param levels the reference first
 * @param between whether each person has only one of the levels
 */
public record Factor(String name, List<String> levels, boolean between) {
  /** The name of the factor whose levels are the classes. */
  public static final String CLASS = "class";

  public Factor {
    levels = List.copyOf(levels);
  }

  public boolean isClass() {
    return name.equals(CLASS);
  }

  /** Every combination of one level of each factor, in which the last factor changes fastest. */
  public static List<Map<String, String>> combinations(List<Factor> factors) {
    List<Map<String, String>> all = List.of(Map.of());
    for (Factor factor : factors) {
      all =
          all.stream()
              .flatMap(cell -> factor.levels.stream().map(level -> with(cell, factor.name, level)))
              .toList();
    }
    return all;
  }

  /** A cell with one more level, or with another level of that factor. */
  public static Map<String, String> with(Map<String, String> cell, String factor, String level) {
    Map<String, String> longer = new LinkedHashMap<>(cell);
    longer.put(factor, level);
    return longer;
  }

  /** A cell as --select would name it, such as "group=patient;session=2". */
  public static String condition(Map<String, String> cell) {
    return cell.entrySet().stream().map(Object::toString).collect(Collectors.joining(";"));
  }

  /** A cell for a legend or a sentence, such as "patient, session 2". */
  public static String title(Map<String, String> cell) {
    return cell.entrySet().stream()
        .map(
            level ->
                level.getValue().matches("[\\d.]+|(?i)yes|no|true|false|.")
                    ? level.getKey() + " " + level.getValue()
                    : level.getValue())
        .collect(Collectors.joining(", "));
  }

  /** Every subset of the factors, the smaller ones first. */
  static List<List<Factor>> subsets(List<Factor> factors) {
    return IntStream.range(0, 1 << factors.size())
        .boxed()
        .sorted(Comparator.comparingInt(Integer::bitCount))
        .map(
            bits ->
                IntStream.range(0, factors.size())
                    .filter(place -> (bits >> place & 1) == 1)
                    .mapToObj(factors::get)
                    .toList())
        .toList();
  }
}
