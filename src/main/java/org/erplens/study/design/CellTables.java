package org.erplens.study.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.explain.cells.Measure;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.Factor;

/**
 * Each person's measures in each cell, in the long form for R and the wide one for JASP or SPSS.
 */
final class CellTables {
  /** SPSS allows no longer name, and a few characters stay free to tell namesakes apart. */
  private static final int LONGEST_NAME = 60;

  private final Design design;
  private final List<Measure> measures;
  private final List<int[]> kept;
  private final int[] dropped;
  private final int[] references;
  private final List<Measure.Place> places;

  CellTables(Design design, List<Measure> measures, List<int[]> kept, int[] dropped) {
    this.design = design;
    this.measures = measures;
    this.kept = kept;
    this.dropped = dropped;
    references = design.referenceRows();
    List<Measure.Place> named =
        measures.stream()
            .map(Measure::place)
            .filter(place -> !place.region().isEmpty())
            .distinct()
            .toList();
    places = named.isEmpty() ? List.of(Measure.Place.WHOLE_TRIAL) : named;
  }

  Table cells() {
    List<Measure.Kind> kinds = measures.stream().map(Measure::kind).distinct().toList();
    List<String> own = ownColumns(design.factors());
    List<String> after =
        Stream.concat(
                Stream.of("region", "window", "kept", "dropped"),
                kinds.stream().map(Measure.Kind::id))
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    for (Measure.Place place : places) {
      for (int index = 0; index < design.rows().size(); index++) {
        List<Object> cells = identity(design.rows().get(index), own);
        cells.addAll(
            List.of(place.region(), place.window(), kept.get(index).length, dropped[index]));
        for (Measure.Kind kind : kinds) {
          int row = kind == Measure.Kind.AUC ? references[index] : index;
          cells.add(
              measures.stream()
                  .filter(
                      one ->
                          one.kind() == kind
                              && (one.place().equals(place) || one.place().region().isEmpty()))
                  .mapToDouble(one -> one.values()[row])
                  .findFirst()
                  .orElse(Double.NaN));
        }
        rows.add(cells);
      }
    }
    return new Table(
        "Cells",
        Stream.concat(
                own.stream().map(name -> after.contains(name) ? "participant_" + name : name),
                after.stream())
            .toList(),
        rows);
  }

  Table wide() {
    List<String> own = ownColumns(design.factors().stream().filter(Factor::between).toList());
    List<String> headings = new ArrayList<>(own);
    Map<Design.Person, List<Object>> rows = new LinkedHashMap<>();
    design.rows().forEach(row -> rows.computeIfAbsent(row.person(), person -> identity(row, own)));
    BiConsumer<String, double[]> add =
        (name, values) -> {
          IntPredicate known = row -> Double.isFinite(values[row]);
          for (Map<String, String> cell :
              Factor.combinations(
                  design.factorsOf(known).stream().filter(factor -> !factor.between()).toList())) {
            headings.add(heading(name + "_" + Factor.title(cell), headings));
            rows.values().forEach(row -> row.add(Double.NaN));
            design
                .rowsIn(cell)
                .filter(known)
                .forEach(
                    row ->
                        Objects.requireNonNull(rows.get(design.rows().get(row).person()))
                            .set(headings.size() - 1, values[row]));
          }
        };
    add.accept("kept", kept.stream().mapToDouble(trials -> trials.length).toArray());
    for (Measure measure : measures) {
      String region = places.size() > 1 ? measure.place().region().replaceFirst(" \\(.*", "") : "";
      add.accept(
          measure.kind().id() + "_" + region.substring(0, Math.min(16, region.length())),
          measure.values());
    }
    return new Table("Cells wide", headings, List.copyOf(rows.values()));
  }

  private List<String> ownColumns(List<Factor> factors) {
    return Stream.of(
            Stream.of(TrialTable.SUBJECT),
            factors.stream().filter(Factor::isClass).map(Factor::name),
            factors.stream().map(Factor::name),
            design.covariates().stream(),
            design.personColumns().stream())
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  private List<Object> identity(Design.Row row, List<String> columns) {
    Map<String, Object> known = new HashMap<>();
    design
        .covariates()
        .forEach(name -> known.put(name, row.person().covariates().get(known.size())));
    known.putAll(row.person().columns());
    known.putAll(row.cell());
    known.put(TrialTable.SUBJECT, row.person().name());
    return columns.stream()
        .map(name -> known.getOrDefault(name, ""))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String heading(String text, List<String> taken) {
    String plain = text.replaceAll("[^\\p{L}\\p{N}]+", "_");
    String name = plain.substring(0, Math.min(LONGEST_NAME, plain.length())).replaceFirst("_$", "");
    return Stream.iterate(1, number -> number + 1)
        .map(number -> number == 1 ? name : name + "_" + number)
        .filter(free -> taken.stream().noneMatch(free::equalsIgnoreCase))
        .findFirst()
        .orElseThrow();
  }
}
