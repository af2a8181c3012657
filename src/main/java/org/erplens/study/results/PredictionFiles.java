package org.erplens.study.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldResult;
import org.erplens.io.CsvTables;
import org.erplens.stats.Subjects;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.util.Text;

/** Writes {@code predictions.csv}, the same for the other decoders, and the table of the trials. */
public final class PredictionFiles {
  private PredictionFiles() {}

  /** The first evaluation is that of the chosen decoder. */
  public static void write(Path folder, List<Evaluation> evaluations, Progress progress) {
    for (int index = 0; index < evaluations.size(); index++) {
      progress.checkCancelled();
      Evaluation evaluation = evaluations.get(index);
      CsvTables.write(
          predictions(evaluation),
          index == 0
              ? folder.resolve("predictions.csv")
              : folder
                  .resolve("predictions")
                  .resolve((index + 1) + "-" + Text.safeName(evaluation.name()) + ".csv"));
    }
    CsvTables.write(trials(evaluations.get(0).table()), folder.resolve("trial-table.csv"));
  }

  /** A row for each tested trial and repeat. */
  public static Table predictions(Evaluation evaluation) {
    TrialTable table = evaluation.table();
    List<String> subjects = Subjects.names(table);
    List<String> labels = table.labels();
    int[] places = LoadedStudy.places(table);
    List<List<Object>> rows = new ArrayList<>();
    for (FoldResult result : evaluation.folds()) {
      double[][] probabilities = result.probabilities();
      for (int row = 0; row < probabilities.length; row++) {
        int trial = result.fold().test()[row];
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    subjects.get(trial), result.fold().number(), places[trial], labels.get(trial)));
        Arrays.stream(probabilities[row]).forEach(cells::add);
        rows.add(cells);
      }
    }
    return new Table(
        "Predictions",
        Stream.concat(
                Stream.of("subject", "fold", "trial", "label"),
                table.classes().stream().map(name -> "p_" + name))
            .toList(),
        rows);
  }

  private static Table trials(TrialTable table) {
    int[] places = LoadedStudy.places(table);
    Map<String, List<String>> columns = new LinkedHashMap<>(table.columns());
    columns.remove(LoadedStudy.INDEX);
    return new Table(
        "Trials",
        Stream.concat(
                Stream.of("trial"),
                columns.keySet().stream()
                    .map(name -> name.equals("trial") ? "trial_of_input" : name))
            .toList(),
        IntStream.range(0, table.size())
            .mapToObj(
                trial ->
                    Stream.<Object>concat(
                            Stream.of(places[trial]),
                            columns.values().stream().map(cells -> cells.get(trial)))
                        .toList())
            .toList());
  }
}
