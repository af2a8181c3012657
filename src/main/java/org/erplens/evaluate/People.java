package org.erplens.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.stats.Estimate;
import org.erplens.stats.Rows;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;
import org.erplens.stats.score.Predicted;
import org.erplens.stats.score.Roc;
import org.erplens.stats.score.Shares;

/**
 * Each person's mean probability of each class over their held-out trials, where the classes are
 * kinds of people.
 *
 * @param labels each person's place among the classes
 */
public record People(
    List<String> classes, List<String> names, int[] labels, double[][] probabilities) {
  /**
   * How well the people of one class are told from all others.
   *
   * @param sensitivity when each person is given their most probable class
   */
  public record Score(
      String name, Roc roc, Estimate auc, Estimate sensitivity, Estimate specificity) {}

  /** Those whom some fold tested. */
  public static People of(Evaluation evaluation) {
    TrialTable table = evaluation.table();
    List<String> subjects = Subjects.names(table);
    Map<String, List<double[]>> tested = new HashMap<>();
    for (FoldResult fold : evaluation.folds()) {
      double[][] rows = fold.probabilities();
      for (int row = 0; row < rows.length; row++) {
        tested
            .computeIfAbsent(subjects.get(fold.fold().test()[row]), name -> new ArrayList<>())
            .add(rows[row]);
      }
    }
    List<Design.Row> people =
        Design.of(table).rows().stream()
            .filter(row -> tested.containsKey(row.person().name()))
            .toList();
    List<String> names = people.stream().map(row -> row.person().name()).toList();
    return new People(
        table.classes(),
        names,
        people.stream().mapToInt(row -> table.classes().indexOf(row.label())).toArray(),
        names.stream()
            .map(name -> tested.getOrDefault(name, List.of()))
            .map(
                rows -> {
                  double[] mean = new double[table.classes().size()];
                  rows.forEach(row -> Rows.addScaled(mean, 1.0 / rows.size(), row));
                  return mean;
                })
            .toArray(double[][]::new));
  }

  public Table table() {
    List<List<Object>> rows = new ArrayList<>();
    for (int person = 0; person < labels.length; person++) {
      rows.add(
          Stream.<Object>concat(
                  Stream.of(names.get(person), classes.get(labels[person])),
                  Arrays.stream(probabilities[person]).boxed())
              .toList());
    }
    return new Table(
        "People",
        Stream.concat(Stream.of("subject", "label"), classes.stream().map(name -> "p_" + name))
            .toList(),
        rows);
  }

  /** Of two classes, for the second; of more, for each. */
  public List<Score> scores() {
    return IntStream.range(classes.size() == 2 ? 1 : 0, classes.size())
        .filter(label -> count(label, true, false) > 0 && count(label, false, false) > 0)
        .mapToObj(
            label -> {
              Roc roc =
                  Roc.of(
                      Arrays.stream(probabilities).mapToDouble(own -> own[label]).toArray(),
                      labels,
                      label);
              return new Score(
                  classes.get(label),
                  roc,
                  Shares.ofAuc(roc.area(), count(label, true, false), count(label, false, false)),
                  Shares.of(count(label, true, true), count(label, true, false)),
                  Shares.of(count(label, false, true), count(label, false, false)));
            })
        .toList();
  }

  public Table scoreTable() {
    List<List<Object>> rows = new ArrayList<>();
    for (Score score : scores()) {
      BiConsumer<String, Estimate> add =
          (name, one) -> rows.add(List.of(score.name, name, one.value(), one.low(), one.high()));
      add.accept("auc", score.auc);
      add.accept("sensitivity", score.sensitivity);
      add.accept("specificity", score.specificity);
    }
    return new Table("People scores", List.of("class", "metric", "value", "low", "high"), rows);
  }

  /** The people within or outside a class, or only those of them who are rightly placed so. */
  private int count(int label, boolean within, boolean rightly) {
    return (int)
        IntStream.range(0, labels.length)
            .filter(person -> (labels[person] == label) == within)
            .filter(
                person ->
                    !rightly || (Predicted.decision(probabilities[person]) == label) == within)
            .count();
  }
}
