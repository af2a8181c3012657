package org.erplens.study.timing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.explain.measure.Regression;
import org.erplens.io.text.TextTable;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;

/** The single-trial measures that were written to a file. */
public record StoredMeasures(Path file, TrialTable table) {
  /**
   * Reads the folder of {@code measure} or of {@code analyze}, or the table itself. The classes are
   * those that were measured by a template of their own, after a nameless reference.
   */
  public static StoredMeasures read(Path given) {
    Path ofAnalysis = given.resolve("tables").resolve("single-trials.csv");
    Path file =
        !Files.isDirectory(given)
            ? given
            : Files.exists(ofAnalysis) ? ofAnalysis : given.resolve(MeasureResults.TRIALS);
    TextTable text = TextTable.read(file, MeasureContrast.LATENCY_SD);
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (int column = 0; column < text.headings().size(); column++) {
      columns.put(text.headings().get(column), text.values(column));
    }
    for (String needed :
        Stream.concat(
                Stream.of(TrialTable.SUBJECT, TrialTable.LABEL), MeasureResults.MEASURES.stream())
            .toList()) {
      if (!columns.containsKey(needed)) {
        throw UserError.in(
            file,
            "It has no column '" + needed + "'.",
            "Give --measures the folder that measure wrote.");
      }
    }
    Stream.of(Regression.LATENCY, MeasureContrast.LATENCY_SD, Regression.AMPLITUDE)
        .forEach(name -> text.numbers(text.headings().indexOf(name)));
    TrialTable table = new TrialTable(columns, List.of());
    List<String> templates = table.column(MeasureResults.TEMPLATE);
    Stream<String> measured =
        IntStream.range(0, table.size())
            .filter(
                row ->
                    !templates.get(row).isEmpty()
                        && templates.get(row).equals(table.labels().get(row)))
            .mapToObj(templates::get);

    return new StoredMeasures(
        file, table.withClasses(Stream.concat(Stream.of(""), measured).distinct().toList()));
  }

  /**
   * Other trials with the measures as further columns. A trial is known by its subject, session,
   * run and onset.
   */
  public TrialTable joinedTo(TrialTable trials, Progress progress) {
    Map<List<Object>, int[]> rows =
        Indices.groups(
            IntStream.range(0, table.size()).toArray(), keys(table, table.subjects())::get);
    int[] found =
        keys(trials, Subjects.names(trials)).stream()
            .map(key -> rows.getOrDefault(key, new int[0]))
            .mapToInt(same -> same.length == 1 ? same[0] : -1)
            .toArray();
    long lacking =
        IntStream.range(0, found.length)
            .filter(
                trial ->
                    found[trial] < 0 && !trials.labels().get(trial).equals(trials.classes().get(0)))
            .count();
    if (Arrays.stream(found).allMatch(row -> row < 0)) {
      throw UserError.in(
          file,
          "None of its trials has the subject, run and onset of a trial of the input.",
          "Run measure on the same recordings, or leave out the model and the input.");
    } else if (lacking > 0) {
      progress.warn(
          file + " has no measures for " + Text.count(lacking, "target") + " of the input.");
    }
    TrialTable joined = trials;
    for (String name :
        Stream.of(
                Regression.LATENCY,
                MeasureContrast.LATENCY_SD,
                Regression.AMPLITUDE,
                MeasureContrast.CELL)
            .filter(table.columns()::containsKey)
            .toList()) {
      List<String> cells = table.column(name);
      int[] labels = table.classIndices();
      joined =
          joined.withColumn(
              name,
              Arrays.stream(found)
                  .mapToObj(row -> row < 0 || labels[row] < 1 ? "" : cells.get(row))
                  .toList());
    }
    return joined;
  }

  private static List<List<Object>> keys(TrialTable trials, List<String> subjects) {
    double[] onsets = trials.numbers(TrialTable.ONSET);
    return IntStream.range(0, onsets.length)
        .mapToObj(
            trial ->
                List.<Object>of(
                    subjects.get(trial),
                    trials.column(TrialTable.SESSION).get(trial),
                    trials.column(TrialTable.RUN).get(trial),
                    Math.rint(1e4 * onsets[trial])))
        .toList();
  }
}
