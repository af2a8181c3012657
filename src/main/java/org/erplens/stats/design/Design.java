package org.erplens.stats.design;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.stats.Indices;
import org.erplens.util.Text;

/**
 * The factors of a study and its people, stated once for every table, test and figure.
 *
 * @param factors those that were asked for, and last the class, which may have a single level
 * @param rows each person in each of their cells, whether or not they have trials there
 */
public record Design(
    List<Factor> factors, List<String> covariates, List<Person> people, List<Row> rows) {
  /**
   * One participant.
   *
   * @param columns those that have one value in all of this person's trials, and in everyone else's
   * @param covariates in the design's order
   */
  public record Person(String name, Map<String, String> columns, List<Double> covariates) {}

  /** One person in one cell, which has a level of every factor, by its name. */
  public record Row(Person person, Map<String, String> cell) {
    public String label() {
      return level(Factor.CLASS);
    }

    public String level(String factor) {
      return cell.getOrDefault(factor, "");
    }

    /** Whether it has all of these levels. */
    public boolean isIn(Map<String, String> levels) {
      return cell.entrySet().containsAll(levels.entrySet());
    }
  }

  /** The design whose only factor is the class. Trials without classes count by their labels. */
  public static Design of(TrialTable table) {
    return of(table, DesignRequest.NONE, Progress.NONE);
  }

  /**
   * Reads from the trials which factors lie between people and which within.
   *
   * @throws UserError if what was asked for lacks a value or a cell, or cannot be told apart
   */
  public static Design of(TrialTable table, DesignRequest request, Progress progress) {
    return new DesignReader(table, progress).read(request);
  }

  /** Whether the classes are kinds of people, such as patients and controls. */
  public boolean classIsBetween() {
    return classes().between();
  }

  public Factor classes() {
    return factors.get(factors.size() - 1);
  }

  /** The factors but the class. */
  public List<Factor> others() {
    return factors.subList(0, factors.size() - 1);
  }

  /** The factors that tell people apart, or conditions, leaving out a class within people. */
  public List<Factor> groupings() {
    return classIsBetween() ? factors : others();
  }

  /** Whether any factor or covariate was asked for. */
  public boolean isStated() {
    return factors.size() > 1 || !covariates.isEmpty();
  }

  /** The factors of a measure that only some rows have. A class that lacks it is no level. */
  public List<Factor> factorsOf(IntPredicate known) {
    return Stream.concat(
            others().stream(),
            Stream.of(new Factor(Factor.CLASS, classesOf(known), classIsBetween())))
        .filter(factor -> factor.levels().size() > 1)
        .toList();
  }

  List<String> classesOf(IntPredicate known) {
    return classes().levels().stream()
        .filter(level -> rowsIn(Map.of(Factor.CLASS, level)).anyMatch(known))
        .toList();
  }

  /** The places among the rows of those that have all of these levels. */
  public IntStream rowsIn(Map<String, String> levels) {
    return IntStream.range(0, rows.size()).filter(row -> rows.get(row).isIn(levels));
  }

  /** For each row, the place of the same person and cell in the reference class, or -1. */
  public int[] referenceRows() {
    Map<List<Object>, Integer> places = new HashMap<>();
    rows.forEach(row -> places.put(List.of(row.person.name, row.cell), places.size()));
    String reference = classes().levels().get(0);
    return rows.stream()
        .map(
            row -> List.<Object>of(row.person.name, Factor.with(row.cell, Factor.CLASS, reference)))
        .mapToInt(key -> places.getOrDefault(key, -1))
        .toArray();
  }

  /** The trials of each row, in any table of this study: all its trials, some, or dropped ones. */
  public List<int[]> members(TrialTable table) {
    Set<String> names = people.stream().map(Person::name).collect(Collectors.toSet());
    List<Factor> within = factors.stream().filter(factor -> !factor.between()).toList();
    List<String> blank = Collections.nCopies(table.size(), "");
    List<List<String>> columns =
        within.stream()
            .map(
                factor ->
                    factor.isClass()
                        ? DesignReader.labels(table)
                        : table.columns().getOrDefault(factor.name(), blank))
            .toList();
    Map<List<Object>, int[]> found =
        Indices.groups(
            DesignReader.classified(table),
            trial -> {
              String subject = table.subjects().get(trial);
              String full = table.column(TrialTable.EXPERIMENT).get(trial) + "/" + subject;
              return List.of(
                  names.contains(full) ? full : subject,
                  columns.stream().map(cells -> cells.get(trial)).toList());
            });
    return rows.stream()
        .map(
            row ->
                found.getOrDefault(
                    List.of(
                        row.person.name,
                        within.stream().map(factor -> row.level(factor.name())).toList()),
                    new int[0]))
        .toList();
  }

  /** The people who have these levels of factors between people. */
  public List<Person> peopleIn(Map<String, String> levels) {
    return rowsIn(levels).mapToObj(row -> rows.get(row).person).distinct().toList();
  }

  /** Such as "16 people. Between people: group (8 control, 8 patient). Within people: ...". */
  public String sentence() {
    StringBuilder text =
        new StringBuilder(people.size() + (people.size() == 1 ? " person." : " people."));
    for (boolean between : new boolean[] {true, false}) {
      String listed =
          factors.stream()
              .filter(factor -> factor.between() == between && factor.levels().size() > 1)
              .map(
                  factor ->
                      factor.levels().stream()
                          .map(
                              level ->
                                  between
                                      ? level
                                          + ", n = "
                                          + peopleIn(Map.of(factor.name(), level)).size()
                                      : level)
                          .collect(
                              Collectors.joining(between ? "; " : ", ", factor.name() + " (", ")")))
              .collect(Collectors.joining(", "));
      text.append(
          listed.isEmpty() ? "" : (between ? " Between" : " Within") + " people: " + listed + ".");
    }
    return text
        + (covariates.isEmpty() ? "" : " Covariates: " + String.join(", ", covariates) + ".");
  }

  /** The columns of the people, in order. */
  public List<String> personColumns() {
    return people.isEmpty() ? List.of() : List.copyOf(people.get(0).columns.keySet());
  }

  /** Says which sessions and groups these trials have that are no factors, if there are any. */
  public Optional<String> pooled(TrialTable table) {
    List<String> labels = DesignReader.labels(table);
    List<String> names =
        Stream.concat(personColumns().stream(), Stream.of(TrialTable.SESSION))
            .distinct()
            .filter(name -> factors.stream().noneMatch(factor -> factor.name().equals(name)))
            .filter(name -> !covariates.contains(name) && table.columns().containsKey(name))
            .filter(name -> !table.column(name).equals(labels))
            .filter(
                name -> {
                  int levels = DesignReader.levels(table.column(name)).size();
                  return levels > 1
                      && (personColumns().contains(name)
                          ? levels <= Math.min(4, people.size() / 2)
                              && (!isStated() || Text.lower(name).contains("group"))
                          : name.equals(TrialTable.SESSION));
                })
            .toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "The values of "
            + names.stream()
                .map(
                    name ->
                        name + " (" + Text.some(DesignReader.levels(table.column(name)), 6) + ")")
                .collect(Collectors.joining(" and "))
            + " were pooled. --factors "
            + Stream.concat(others().stream().map(Factor::name), names.stream())
                .collect(Collectors.joining(","))
            + " tells them apart.");
  }
}
