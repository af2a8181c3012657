package org.erplens.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.runtime.Workers;
import org.erplens.stats.Estimate;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.stats.score.Metrics;
import org.erplens.util.Text;

/**
 * How the AUC grows with the number of a new person's trials that a decoder is given. Each
 * subject's last trials test, and its first ones train, as they would in a real session.
 *
 * @param points subject after subject, each with the same rising numbers of trials
 */
public record Calibration(List<Point> points) {
  private static final int FIRST_SIZE = 25;

  /**
   * One subject with so many training trials. An AUC is NaN where they were too few to train on.
   *
   * @param fineTuned with no trials, the AUC of the model as it came
   */
  public record Point(
      String subject, int trials, int testTrials, double fineTuned, double fromScratch) {}

  /** Makes a decoder from some trials, or none if they are too few. */
  @FunctionalInterface
  public interface Fitter {
    Optional<Decoder> fit(Trials training, boolean fineTune);
  }

  /**
   * One subject's trials.
   *
   * @param training in order of time; none touches a test trial
   */
  public record Division(String subject, int[] training, int[] test) {}

  /**
   * Divides each subject's trials, all of which have a class. A subject whose test trials lack one
   * is left out.
   */
  public static List<Division> divide(Trials trials, double testShare, Progress progress) {
    TimeLines time = new TimeLines(trials);
    int[] labels = trials.table().classIndices();
    List<Division> divisions = new ArrayList<>();
    Subjects.groups(trials.table())
        .forEach(
            (subject, own) -> {
              int[] order = time.inOrder(own);
              int cut = (int) Math.round(order.length * (1 - testShare));
              int[] test = Arrays.copyOfRange(order, cut, order.length);
              if (Arrays.stream(test).map(trial -> labels[trial]).distinct().count()
                  == trials.table().classes().size()) {
                divisions.add(
                    new Division(subject, time.clearOf(Arrays.copyOf(order, cut), test), test));
              } else {
                progress.warn(
                    "The last trials of "
                        + subject
                        + " lack one of the model's classes, so it is left out.");
              }
            });
    if (divisions.isEmpty()) {
      throw UserError.of(
          "No subject has every class of the model ("
              + String.join(", ", trials.table().classes())
              + ") among its last trials.",
          "Check --classes, raise --test-share, or give recordings that are new to the model.");
    }
    return divisions;
  }

  /**
   * 0 and the numbers that were asked for; or else doubling ones, up to all that every subject has.
   */
  public static int[] sizes(List<Division> divisions, int[] asked) {
    Division smallest =
        Collections.min(divisions, Comparator.comparingInt(division -> division.training.length));
    int most = smallest.training.length;
    if (Arrays.stream(asked).anyMatch(size -> size > most)) {
      throw UserError.of(
          smallest.subject + " has only " + Text.count(most, "trial") + " before its test trials.",
          "Lower --sizes or --test-share.");
    }
    IntStream sizes =
        asked.length > 0
            ? Arrays.stream(asked)
            : IntStream.concat(
                IntStream.iterate(FIRST_SIZE, size -> size < 0.8 * most, size -> 2 * size),
                IntStream.of(most));
    return IntStream.concat(IntStream.of(0), sizes).distinct().sorted().toArray();
  }

  /** Fits and tests both ways for every subject and size. */
  public static Calibration run(
      Decoder start,
      Fitter fitter,
      Trials trials,
      List<Division> divisions,
      int[] sizes,
      int threads,
      Progress progress) {
    int jobs = 2 * divisions.size() * sizes.length;
    AtomicInteger done = new AtomicInteger();
    List<Double> aucs =
        Workers.map(
            threads,
            jobs,
            job -> {
              Division division = divisions.get(job / 2 / sizes.length);
              int size = sizes[job / 2 % sizes.length];
              boolean fineTune = job % 2 == 0;
              Trials test = trials.select(division.test);
              Optional<Decoder> decoder =
                  size == 0
                      ? Optional.of(start).filter(unchanged -> fineTune)
                      : fitter.fit(trials.select(Arrays.copyOf(division.training, size)), fineTune);
              double auc =
                  decoder
                      .map(
                          fitted ->
                              Metrics.auc(
                                  test.table().classIndices(),
                                  fitted.probabilities(test, progress)))
                      .orElse(Double.NaN);
              progress.advance("Calibrating", done.incrementAndGet(), jobs);
              return auc;
            });
    return new Calibration(
        IntStream.range(0, jobs / 2)
            .mapToObj(
                point -> {
                  Division division = divisions.get(point / sizes.length);
                  return new Point(
                      division.subject,
                      sizes[point % sizes.length],
                      division.test.length,
                      aucs.get(2 * point),
                      aucs.get(2 * point + 1));
                })
            .toList());
  }

  public int[] sizes() {
    return points.stream().mapToInt(Point::trials).distinct().toArray();
  }

  /**
   * The mean over subjects at each size. It is NaN unless all have a value, so that sizes compare
   * like with like.
   */
  public List<Estimate> means(ToDoubleFunction<Point> auc) {
    return Arrays.stream(sizes())
        .mapToObj(
            size ->
                points.stream().filter(point -> point.trials == size).mapToDouble(auc).toArray())
        .map(
            values ->
                Estimate.ofMean(
                    Arrays.stream(values).anyMatch(Double::isNaN) ? new double[0] : values))
        .toList();
  }

  /** Says plainly with how many trials, if any, fine-tuning lost to training from scratch. */
  public String verdict() {
    int[] sizes = sizes();
    List<Estimate> tuned = means(Point::fineTuned);
    List<Estimate> scratch = means(Point::fromScratch);
    int[] both =
        IntStream.range(0, sizes.length)
            .filter(size -> !Double.isNaN(tuned.get(size).value() + scratch.get(size).value()))
            .toArray();
    int[] lost =
        Arrays.stream(both)
            .filter(size -> tuned.get(size).value() < scratch.get(size).value())
            .toArray();
    if (both.length == 0) {
      return "The trials were too few to compare fine-tuning with training from scratch.";
    } else if (lost.length == 0) {
      return "Fine-tuning did at least as well as training from scratch, with every number of trials.";
    }
    int last = lost[lost.length - 1];
    return "Fine-tuning did worse than training from scratch with "
        + (lost.length == both.length
            ? "every number of"
            : Arrays.stream(lost)
                .mapToObj(size -> String.valueOf(sizes[size]))
                .collect(Collectors.joining(", ")))
        + " trials: with "
        + sizes[last]
        + ", a mean AUC of "
        + Text.fixed(tuned.get(last).value(), 3)
        + " against "
        + Text.fixed(scratch.get(last).value(), 3)
        + ".";
  }

  /** A row for each subject and size. */
  public Table subjectTable() {
    return new Table(
        "Subjects",
        List.of("subject", "trials", "test_trials", "auc_fine_tuned", "auc_from_scratch"),
        points.stream()
            .map(
                point ->
                    List.<Object>of(
                        point.subject,
                        point.trials,
                        point.testTrials,
                        point.fineTuned,
                        point.fromScratch))
            .toList());
  }

  public Table meanTable() {
    int[] sizes = sizes();
    List<Estimate> tuned = means(Point::fineTuned);
    List<Estimate> scratch = means(Point::fromScratch);
    return new Table(
        "Mean AUC",
        List.of("trials", "fine-tuned", "from scratch"),
        IntStream.range(0, sizes.length)
            .mapToObj(
                size ->
                    List.<Object>of(
                        sizes[size], tuned.get(size).value(), scratch.get(size).value()))
            .toList());
  }
}
