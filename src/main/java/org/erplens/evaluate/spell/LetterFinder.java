package org.erplens.evaluate.spell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.signal.events.ClassMap;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.util.Text;

/**
 * Groups decoded flashes into letters.
 *
 * @param codeColumn the column that says which row or column flashed
 * @param letterColumn the column that changes from letter to letter
 * @param repetitions if above 0, each letter has so many, and the letter column is not needed
 */
public record LetterFinder(
    SpellerMatrix matrix, String codeColumn, String letterColumn, int repetitions) {
  /**
   * The letters of all runs in order. Where trials have classes, the targets tell what was
   * intended.
   *
   * @param trainedOn in rising order, the trials that the model has seen
   */
  public List<Letter> find(
      TrialTable table, double[][] probabilities, int[] trainedOn, Progress progress) {
    int[] codes = codes(table, progress);
    int[] labels = table.classIndices();
    double[] onsets = table.numbers(TrialTable.ONSET);
    List<String> subjects = Subjects.names(table);
    Map<List<String>, List<Integer>> runs = new LinkedHashMap<>();
    for (int trial :
        new TimeLines(table, 1)
            .inOrder(
                IntStream.range(0, codes.length).filter(flash -> codes[flash] > 0).toArray())) {
      String run =
          Stream.of(TrialTable.SESSION, TrialTable.RUN)
              .map(column -> table.column(column).get(trial))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("/"));
      runs.computeIfAbsent(List.of(subjects.get(trial), run), key -> new ArrayList<>()).add(trial);
    }
    List<Letter> letters = new ArrayList<>();
    runs.forEach(
        (run, trials) -> {
          for (List<Integer> own : divide(table, trials)) {
            Set<Integer> targets =
                own.stream()
                    .filter(trial -> labels[trial] > 0)
                    .map(trial -> codes[trial])
                    .collect(Collectors.toSet());
            Letter letter =
                new Letter(
                    run.get(0),
                    run.get(1),
                    own.stream()
                        .map(
                            trial ->
                                new Letter.Flash(
                                    codes[trial], onsets[trial], logOdds(probabilities[trial])))
                        .toList(),
                    matrix.at(targets).orElse(""),
                    own.stream().anyMatch(trial -> Arrays.binarySearch(trainedOn, trial) >= 0));
            if (isWhole(letter, targets, progress)) {
              letters.add(letter);
            }
          }
        });
    if (letters.isEmpty()) {
      throw UserError.of(
          "No letter has flashes of all the " + matrix.codes() + " rows and columns.",
          "Check --matrix, --code-column and --letter-column.");
    }
    return letters;
  }

  private boolean isWhole(Letter letter, Set<Integer> targets, Progress progress) {
    String place = "In " + letter.subject() + ", run " + letter.run() + ", ";
    if (letter.counts().size() < matrix.codes()) {
      progress.warn(place + "a letter lacks the flashes of some rows or columns, and is left out.");
      return false;
    } else if (repetitions > 0
        && letter.flashes().size() == repetitions * matrix.codes()
        && letter.repetitions() != repetitions) {
      throw UserError.of(
          place
              + "the flashes do not fall into letters of "
              + Text.count(repetitions, "repetition")
              + ".",
          "Check --repetitions and --matrix, or give a --letter-column.");
    } else if (letter.repetitions() - Collections.min(letter.counts()) > 1) {
      progress.warn(place + "the rows and columns of a letter were not flashed equally often.");
    }
    if (!targets.isEmpty() && letter.intended().isEmpty()) {
      progress.warn(
          place
              + "the targets of a letter are not one row and one column. Check --matrix, --code-order and how letters are told apart.");
    }
    return true;
  }

  private Collection<List<Integer>> divide(TrialTable table, List<Integer> trials) {
    List<String> cells =
        table.columns().getOrDefault(letterColumn, Collections.nCopies(table.size(), ""));
    if (repetitions == 0 && trials.stream().allMatch(trial -> cells.get(trial).isEmpty())) {
      throw UserError.of(
          "The flashes have no column '" + letterColumn + "' that tells the letters apart.",
          "Give --repetitions, or another --letter-column.");
    }
    List<List<Integer>> letters = new ArrayList<>();
    for (int place = 0; place < trials.size(); place++) {
      if (place == 0
          || (repetitions > 0
              ? place % (repetitions * matrix.codes()) == 0
              : !cells.get(trials.get(place)).equals(cells.get(trials.get(place - 1))))) {
        letters.add(new ArrayList<>());
      }
      letters.get(letters.size() - 1).add(trials.get(place));
    }
    return letters;
  }

  /** Each trial's code, or 0 for an event that is no flash. */
  private int[] codes(TrialTable table, Progress progress) {
    if (!table.columns().containsKey(codeColumn)) {
      throw UserError.of(
          "The events have no column '" + codeColumn + "' that says which row or column flashed.",
          "Give --code-column one of: " + String.join(", ", table.columns().keySet()) + ".");
    }
    Map<String, Integer> known = new HashMap<>();
    Map<String, Integer> others = new HashMap<>();
    int[] codes = new int[table.size()];
    for (int trial = 0; trial < codes.length; trial++) {
      String cell = table.column(codeColumn).get(trial);
      codes[trial] =
          known.computeIfAbsent(
              cell,
              text ->
                  IntStream.rangeClosed(1, matrix.codes())
                      .filter(code -> ClassMap.matches(String.valueOf(code), text))
                      .findFirst()
                      .orElse(0));
      if (codes[trial] == 0) {
        others.merge(cell, 1, Integer::sum);
      }
    }
    if (!others.isEmpty()) {
      progress.warn(
          "The matrix has the codes 1 to "
              + matrix.codes()
              + ", so events with these are not taken for flashes: "
              + ClassMap.describe(others)
              + ".");
    }
    return codes;
  }

  /** Summing the other classes keeps the digits that one less the first would lose. */
  private static double logOdds(double[] probabilities) {
    return Math.log(Math.max(Double.MIN_NORMAL, Arrays.stream(probabilities).skip(1).sum()))
        - Math.log(Math.max(Double.MIN_NORMAL, probabilities[0]));
  }
}
