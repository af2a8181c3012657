package org.erplens.evaluate.spell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * What a speller's letters read as, and how well and how fast.
 *
 * @param pauseSeconds the time between two letters; NaN if unknown
 */
public record Spelling(SpellerMatrix matrix, List<Letter> letters, double pauseSeconds) {
  /** The name under which all subjects' letters are pooled. */
  public static final String ALL = "all subjects";

  /**
   * The result after so many repetitions, over the letters that had that many.
   *
   * @param bitsPerMinute with the pause between letters; NaN if that is unknown
   */
  public record Score(
      int repetitions,
      int letters,
      int correct,
      double bitsPerLetter,
      double bitsPerMinute,
      double bitsPerMinuteOfFlashing) {
    public double accuracy() {
      return (double) correct / letters;
    }
  }

  /** The letters, with the median pause that their onsets show. */
  public static Spelling of(SpellerMatrix matrix, List<Letter> letters) {
    DoubleStream.Builder pauses = DoubleStream.builder();
    for (int index = 1; index < letters.size(); index++) {
      Letter before = letters.get(index - 1);
      Letter after = letters.get(index);
      if (before.subject().equals(after.subject()) && before.run().equals(after.run())) {
        pauses.add(
            Math.max(
                0,
                after.startSeconds()
                    - before.startSeconds()
                    - before.flashes().size() * before.flashSeconds()));
      }
    }
    return new Spelling(
        matrix, letters, new Median().evaluate(pauses.build().filter(Double::isFinite).toArray()));
  }

  public Spelling withPause(double seconds) {
    return new Spelling(matrix, letters, seconds);
  }

  /** With the text that was meant: by all the letters in order, or by each subject alike. */
  public Spelling intending(List<String> text, Progress progress) {
    Map<String, List<Letter>> subjects = bySubject();
    boolean each = subjects.values().stream().allMatch(own -> own.size() == text.size());
    if (!each && text.size() != letters.size()) {
      throw UserError.of(
          "--text has "
              + Text.count(text.size(), "symbol")
              + ", but the input has "
              + Text.count(letters.size(), "letter")
              + ".",
          "Give one for each; spaces do not count.");
    }
    Map<String, Integer> counted = new HashMap<>();
    List<Letter> told = new ArrayList<>();
    for (Letter letter : letters) {
      String symbol = text.get(counted.merge(each ? letter.subject() : "", 1, Integer::sum) - 1);
      if (!letter.intended().isEmpty() && !letter.intended().equals(symbol)) {
        progress.warn(
            "--text has "
                + symbol
                + " where the labels of "
                + letter.subject()
                + ", run "
                + letter.run()
                + ", mark "
                + letter.intended()
                + ". The text counts.");
      }
      told.add(letter.intending(symbol));
    }
    return new Spelling(matrix, told, pauseSeconds);
  }

  /**
   * Wolpaw's information in one choice among so many. A speller at or below chance carries none.
   */
  public static double bits(int choices, double accuracy) {
    if (accuracy <= 1.0 / choices) {
      return 0;
    }
    double errors = accuracy == 1 ? 0 : (1 - accuracy) * Math.log((1 - accuracy) / (choices - 1));
    return (Math.log(choices) + accuracy * Math.log(accuracy) + errors) / Math.log(2);
  }

  /**
   * For each subject, and for {@link #ALL} if there are several, the letters that are known and new
   * to the model.
   */
  public Map<String, List<Score>> scores() {
    Map<String, List<Score>> scores = new LinkedHashMap<>();
    bySubject().forEach((subject, own) -> scores.put(subject, scores(own)));
    scores.values().removeIf(List::isEmpty);
    if (scores.size() > 1) {
      scores.put(ALL, scores(letters));
    }
    return scores;
  }

  /** A row for each letter, with what it read as after each repetition. */
  public Table letterTable() {
    Map<List<String>, Integer> counted = new HashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    for (Letter letter : letters) {
      rows.add(
          List.of(
              letter.subject(),
              letter.run(),
              counted.merge(List.of(letter.subject(), letter.run()), 1, Integer::sum),
              letter.read(matrix, letter.repetitions()),
              letter.intended(),
              letter.repetitions(),
              IntStream.rangeClosed(1, letter.repetitions())
                  .mapToObj(count -> letter.read(matrix, count))
                  .collect(Collectors.joining(" "))));
    }
    return new Table(
        "Letters",
        List.of("subject", "run", "letter", "read", "intended", "repetitions", "read after each"),
        rows);
  }

  public Table scoreTable() {
    List<List<Object>> rows = new ArrayList<>();
    scores()
        .forEach(
            (subject, own) ->
                own.forEach(
                    score ->
                        rows.add(
                            List.of(
                                subject,
                                score.repetitions,
                                score.letters,
                                score.correct,
                                score.accuracy(),
                                score.bitsPerLetter,
                                score.bitsPerMinute,
                                score.bitsPerMinuteOfFlashing))));
    return new Table(
        "Accuracy",
        List.of(
            "subject",
            "repetitions",
            "letters",
            "correct",
            "accuracy",
            "bits per letter",
            "bits per minute",
            "bits per minute without pauses"),
        rows);
  }

  /** The text of each run, and what the bit rate rests on. */
  public String summary() {
    Map<String, String> texts =
        letters.stream()
            .collect(
                Collectors.groupingBy(
                    letter -> letter.subject() + ", run " + letter.run(),
                    LinkedHashMap::new,
                    Collectors.mapping(
                        letter -> letter.read(matrix, letter.repetitions()),
                        Collectors.joining())));
    StringJoiner lines = new StringJoiner("\n");
    texts.forEach((run, text) -> lines.add(run + ": " + text));
    List<Letter> scored = letters.stream().filter(Letter::scored).toList();
    if (scored.isEmpty()) {
      return lines
          .add(
              "Accuracy and bit rate need letters that are new to the model, and their labels or --text.")
          .toString();
    }
    long correct =
        scored.stream()
            .filter(letter -> letter.read(matrix, letter.repetitions()).equals(letter.intended()))
            .count();
    lines.add(
        "With all repetitions, "
            + correct
            + " of "
            + Text.count(scored.size(), "letter")
            + " whose answer is known are right.");
    double seconds = repetitionSeconds(scored);
    return lines
        .add(
            Double.isNaN(seconds)
                ? "The flashes have no onsets, so the bits per minute are unknown."
                : "A repetition takes "
                    + Text.fixed(seconds, 2)
                    + " s; the pause between letters "
                    + (Double.isNaN(pauseSeconds)
                        ? "is unknown, and --pause gives it."
                        : Text.fixed(pauseSeconds, 2) + " s."))
        .toString();
  }

  private List<Score> scores(List<Letter> some) {
    List<Letter> scored = some.stream().filter(Letter::scored).toList();
    return IntStream.rangeClosed(1, scored.stream().mapToInt(Letter::repetitions).max().orElse(0))
        .mapToObj(
            count -> {
              List<Letter> enough =
                  scored.stream().filter(letter -> letter.repetitions() >= count).toList();
              int correct =
                  (int)
                      enough.stream()
                          .filter(letter -> letter.read(matrix, count).equals(letter.intended()))
                          .count();
              double bits = bits(matrix.choices(), (double) correct / enough.size());
              double seconds = count * repetitionSeconds(enough);
              return new Score(
                  count,
                  enough.size(),
                  correct,
                  bits,
                  60 * bits / (seconds + pauseSeconds),
                  60 * bits / seconds);
            })
        .toList();
  }

  private double repetitionSeconds(List<Letter> some) {
    return matrix.codes() * some.stream().mapToDouble(Letter::flashSeconds).average().orElseThrow();
  }

  private Map<String, List<Letter>> bySubject() {
    return letters.stream()
        .collect(Collectors.groupingBy(Letter::subject, LinkedHashMap::new, Collectors.toList()));
  }
}
