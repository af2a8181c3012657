package org.erplens.stats.design;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.stats.Estimate;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;

/** Makes the design of a table of trials, and refuses one that cannot be analyzed. */
final class DesignReader {
  private static final int MOST_NAMED = 8;
  private static final int MOST_CELLS = 256;

  /** Levels that a reader expects others to be compared with. */
  private static final Pattern REFERENCE =
      Pattern.compile("(?i)controls?|ctl|ctrl|hc|healthy|placebo|sham|pre|before|baseline|young");

  private static final Set<String> OF_THE_FILE =
      Set.of(
          TrialTable.LABEL,
          TrialTable.SUBJECT,
          TrialTable.RUN,
          TrialTable.ONSET,
          "index",
          "event",
          Factor.CLASS);

  private final TrialTable table;
  private final Progress progress;
  private final List<String> labels;
  private final Map<String, int[]> subjects;

  DesignReader(TrialTable table, Progress progress) {
    this.table = table;
    this.progress = progress;
    labels = labels(table);
    subjects = Indices.groups(classified(table), Subjects.names(table)::get);
  }

  static List<String> labels(TrialTable table) {
    return table.labels().stream().map(label -> label.isEmpty() ? "unlabelled" : label).toList();
  }

  /** The trials that have a class; all of them while there are no classes. */
  static int[] classified(TrialTable table) {
    return IntStream.range(0, table.size())
        .filter(
            trial ->
                table.classes().isEmpty() || table.classes().contains(table.labels().get(trial)))
        .toArray();
  }

  static List<String> levels(List<String> cells) {
    return cells.stream()
        .filter(cell -> !cell.isEmpty())
        .distinct()
        .sorted(
            Comparator.comparing((String level) -> !REFERENCE.matcher(level).matches())
                .thenComparing(Text.NATURAL_ORDER))
        .toList();
  }

  Design read(DesignRequest request) {
    List<Factor> factors = new ArrayList<>();
    request.factors().stream()
        .filter(name -> !name.equalsIgnoreCase(Factor.CLASS) && !name.equals(TrialTable.LABEL))
        .map(name -> column(name, "--factors"))
        .distinct()
        .forEach(name -> factors.add(factor(name)));
    List<String> classes =
        table.classes().isEmpty()
            ? labels.stream().distinct().toList()
            : table.classes().stream().filter(Set.copyOf(labels)::contains).toList();
    factors.add(
        new Factor(
            Factor.CLASS,
            classes,
            classes.size() > 1 && subjects.size() > 1 && isConstant(labels)));
    List<String> covariates =
        request.covariates().stream().map(name -> column(name, "--covariates")).distinct().toList();
    if (!request.isEmpty()) {
      checkCells(factors);
    }
    List<String> own =
        table.columns().keySet().stream()
            .filter(name -> !OF_THE_FILE.contains(name) && isOfPeople(name))
            .toList();
    List<Design.Person> people = new ArrayList<>();
    List<Design.Row> rows = new ArrayList<>();
    List<List<Double>> values = covariates.stream().map(this::covariate).toList();
    subjects.forEach(
        (name, trials) -> {
          Map<String, String> columns = new LinkedHashMap<>();
          own.forEach(column -> columns.put(column, table.column(column).get(trials[0])));
          Design.Person person =
              new Design.Person(
                  name, columns, values.stream().map(all -> all.get(people.size())).toList());
          people.add(person);
          Factor.combinations(
                  factors.stream()
                      .map(
                          one ->
                              one.between()
                                  ? new Factor(one.name(), valuesIn(cells(one), trials), true)
                                  : one)
                      .toList())
              .forEach(cell -> rows.add(new Design.Row(person, cell)));
        });
    Design design =
        new Design(List.copyOf(factors), covariates, List.copyOf(people), List.copyOf(rows));
    checkCovariates(design);
    return design;
  }

  private String column(String name, String option) {
    List<String> known =
        table.columns().keySet().stream()
            .filter(column -> table.column(column).stream().anyMatch(cell -> !cell.isEmpty()))
            .toList();
    return Stream.concat(
            known.stream().filter(name::equals), known.stream().filter(name::equalsIgnoreCase))
        .findFirst()
        .orElseThrow(
            () ->
                UserError.of(
                    "No trial has a value of '" + name + "', which " + option + " names.",
                    "Choose among "
                        + String.join(
                            ", ",
                            known.stream()
                                .filter(
                                    column ->
                                        !OF_THE_FILE.contains(column)
                                            || column.equals(TrialTable.RUN))
                                .toList())
                        + "; or add the column by a participants.tsv, --participants or a named group in --subject-pattern."));
  }

  private Factor factor(String name) {
    List<String> cells = table.column(name);
    List<String> levels = levels(Arrays.stream(classified(table)).mapToObj(cells::get).toList());
    requireValues(name, trials -> !valuesIn(cells, trials).isEmpty());
    if (levels.size() < 2) {
      throw UserError.of(
          "The factor '" + name + "' has only the level '" + levels.get(0) + "'.",
          "Leave it out of --factors, or add the recordings of its other levels.");
    }
    Map<String, String> spellings = new HashMap<>();
    for (String level : levels) {
      String plain =
          Text.lower(Normalizer.normalize(level, Normalizer.Form.NFKC)).replaceAll("\\s|\\.$", "");
      String other = spellings.put(plain, level);
      if (other != null) {
        progress.warn(
            "The factor '"
                + name
                + "' has both '"
                + other
                + "' and '"
                + level
                + "' as levels. If they are one, spell them alike.");
      }
    }
    boolean between = isConstant(cells);
    long unknown =
        Arrays.stream(classified(table)).filter(trial -> cells.get(trial).isEmpty()).count();
    if (!between && unknown > 0) {
      progress.warn(
          "The cells of the design leave out "
              + Text.count(unknown, "trial")
              + " without a value of '"
              + name
              + "'.");
    }
    return new Factor(name, levels, between);
  }

  /** Each person's value. */
  private List<Double> covariate(String name) {
    List<String> cells = table.column(name);
    for (String cell : levels(cells)) {
      if (Double.isNaN(Text.parse(cell))) {
        throw UserError.of(
            "The covariate '"
                + name
                + "' has the value '"
                + cell
                + "' in "
                + table.subjects().get(cells.indexOf(cell))
                + ", which is no number.",
            "Correct it; or, if the column names groups, give it to --factors.");
      }
    }
    requireValues(name, trials -> !valuesIn(cells, trials).isEmpty());
    if (!isConstant(cells)) {
      progress.warn(
          "The covariate '"
              + name
              + "' varies within people. Each person's mean is used, so it explains only differences between people.");
    }
    double[] numbers = table.numbers(name);
    return subjects.values().stream()
        .map(
            trials ->
                Estimate.ofMean(
                        Arrays.stream(trials).mapToDouble(trial -> numbers[trial]).toArray())
                    .value())
        .toList();
  }

  private void requireValues(String name, Predicate<int[]> has) {
    List<String> lacking =
        subjects.entrySet().stream()
            .filter(one -> !has.test(one.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    if (!lacking.isEmpty()) {
      throw UserError.of(
          "There is no value of '" + name + "' for " + Text.some(lacking, MOST_NAMED) + ".",
          "Add the missing row or cell to the table of participants, or leave them out, as by --select 'subject!="
              + lacking.get(0)
              + "'.");
    }
  }

  /** Some trial must have each combination of levels, or effects could not be told apart. */
  private void checkCells(List<Factor> factors) {
    Factor widest = Collections.max(factors, Comparator.comparingInt(one -> one.levels().size()));
    if (factors.stream().mapToDouble(one -> one.levels().size()).reduce(1, (a, b) -> a * b)
            > MOST_CELLS
        || (widest.between()
            && !widest.isClass()
            && 2 * widest.levels().size() > subjects.size() + 1
            && widest.levels().size() > 3)) {
      throw UserError.of(
          "The factor '"
              + widest.name()
              + "' has "
              + widest.levels().size()
              + " levels, too many for this study.",
          "Give a quantity such as age to --covariates, or choose fewer --factors or --classes.");
    }
    for (List<Factor> some : Factor.subsets(factors)) {
      List<List<String>> columns = some.stream().map(this::cells).toList();
      Set<List<String>> present =
          Indices.groups(
                  classified(table),
                  trial -> columns.stream().map(cells -> cells.get(trial)).toList())
              .keySet();
      List<Map<String, String>> all = Factor.combinations(some);
      List<String> empty =
          all.stream()
              .filter(cell -> !present.contains(List.copyOf(cell.values())))
              .map(Factor::condition)
              .toList();
      if (empty.isEmpty()) {
        continue;
      } else if (some.size() == 2
          && some.stream().anyMatch(one -> one.levels().size() == all.size() - empty.size())) {
        throw UserError.of(
            "The factor '"
                + some.get(0).name()
                + "' is confounded with '"
                + some.get(1).name()
                + "': one follows from the other, and no trial has "
                + empty.get(0)
                + ".",
            "Their effects cannot be told apart, so leave "
                + (some.get(1).isClass() ? "it" : "one")
                + " out of --factors.");
      }
      throw UserError.of(
          "The design has an empty cell: no trial has " + Text.some(empty, MOST_NAMED) + ".",
          "Leave a factor out of --factors, or a level out with --select.");
    }
  }

  private static void checkCovariates(Design design) {
    IntFunction<Optional<Model>> first =
        count ->
            Model.of(
                new Design(
                    design.factors(),
                    design.covariates().subList(0, count),
                    design.people(),
                    design.rows()),
                row -> true);
    for (int index = 0; index < design.covariates().size(); index++) {
      if (first.apply(index + 1).isEmpty()
          && first.apply(index).filter(model -> model.errorFreedom() > 1).isPresent()) {
        throw UserError.of(
            "The covariate '"
                + design.covariates().get(index)
                + "' is confounded with the rest of the design: it is the same for everyone, or follows from the groups or another covariate.",
            "Leave it out of --covariates.");
      }
    }
  }

  private List<String> cells(Factor factor) {
    return factor.isClass() ? labels : table.column(factor.name());
  }

  private boolean isConstant(List<String> cells) {
    return subjects.values().stream().allMatch(trials -> valuesIn(cells, trials).size() <= 1);
  }

  private boolean isOfPeople(String name) {
    List<String> cells = table.column(name);
    return subjects.values().stream()
            .allMatch(
                trials ->
                    Arrays.stream(trials)
                        .allMatch(trial -> cells.get(trial).equals(cells.get(trials[0]))))
        && subjects.values().stream().anyMatch(trials -> !cells.get(trials[0]).isEmpty());
  }

  private static List<String> valuesIn(List<String> cells, int[] trials) {
    return Arrays.stream(trials)
        .mapToObj(cells::get)
        .filter(cell -> !cell.isEmpty())
        .distinct()
        .toList();
  }
}
