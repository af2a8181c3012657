package org.erplens.decoder.classical;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.network.Scaler;
import org.erplens.stats.BlockToeplitz;
import org.erplens.stats.Indices;
import org.erplens.stats.LagSums;
import org.erplens.stats.Rows;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;

/**
 * Shows in milliseconds how well the classes of some training trials can be told apart on trials
 * that are new. It cross-validates block-Toeplitz LDA with a covariance that uses no labels, so
 * that only the classes' means have to be found anew for each inner fold.
 *
 * @param waves for each trial, one held-out score per class from its voltages
 * @param power the same from the logarithm of each row's variance, to which LDA on the voltages is
 *     blind
 */
public record InnerCrossValidation(double[][] waves, double[][] power) {
  private static final int FOLDS = 10;
  private static final int MOST_VALUES = 256;
  private static final int SAMPLES_FOR_COVARIANCE = 4000;

  /** More rows, as of scaleograms, are averaged with their neighbours. */
  private static final int MOST_ROWS = 128;

  /** Inner folds are groups of subjects if there are several, and else contiguous blocks. */
  public static InnerCrossValidation of(Trials trials, Progress progress) {
    InputShape shape = InputShape.of(trials);
    Scaler scaler = Scaler.fit(Tuning.Scaling.ROBUST, trials);
    TimeBins bins = Toeplitz.bins(shape);
    int rows = Math.min(MOST_ROWS, shape.rows());
    double[][] waves = new double[trials.count()][];
    double[][] power = new double[trials.count()][];
    List<int[]> folds = folds(trials);
    for (int[] fold : folds) {
      Trials scaled = scaler.scaled(trials.select(fold), progress);
      double[][] binned = bins.of(scaled, progress);
      for (int at = 0; at < fold.length; at++) {
        waves[fold[at]] = merged(Toeplitz.transposed(binned[at], shape.rows()), shape.rows(), rows);
        power[fold[at]] = merged(logVariances(scaled.trial(at), shape), shape.rows(), rows);
      }
    }
    int[] labels = trials.table().classIndices();
    return new InnerCrossValidation(
        scores(waves, rows, labels, shape.classes(), folds, progress),
        scores(power, rows, labels, shape.classes(), folds, progress));
  }

  private static List<int[]> folds(Trials trials) {
    List<int[]> subjects = List.copyOf(Subjects.groups(trials.table()).values());
    int[] all = IntStream.range(0, trials.count()).toArray();
    // Of two subjects, each would be decoded by the other alone, which says little about both.
    boolean bySubject = subjects.size() > 2 || Design.of(trials.table()).classIsBetween();
    int count = Math.min(FOLDS, bySubject ? subjects.size() : all.length);
    IntFunction<int[]> ofSubjects =
        fold ->
            IntStream.range(0, subjects.size())
                .filter(subject -> subject % count == fold)
                .flatMap(subject -> Arrays.stream(subjects.get(subject)))
                .toArray();
    return IntStream.range(0, count)
        .mapToObj(bySubject ? ofSubjects : fold -> Indices.part(all, fold, count))
        .toList();
  }

  /** A fold whose other trials lack a class keeps scores of zero. */
  private static double[][] scores(
      double[][] features,
      int rows,
      int[] labels,
      int classes,
      List<int[]> folds,
      Progress progress) {
    double[] centre = Matrices.meanRow(features);
    Arrays.stream(features).forEach(trial -> Rows.addScaled(trial, -1, centre));
    int bins = centre.length / rows;
    LagSums sums = Toeplitz.emptySums(rows, bins, MOST_VALUES);
    int used = Math.min(features.length, Math.max(1, SAMPLES_FOR_COVARIANCE / bins));
    for (int pick = 0; pick < used; pick++) {
      sums.add(features[(int) ((long) pick * features.length / used)], 1);
    }
    BlockToeplitz covariance = new BlockToeplitz(sums, Toeplitz.SHRINKAGE);
    double[][] totals = new double[classes][centre.length];
    int[] counts = new int[classes];
    folds.forEach(fold -> add(fold, 1, features, labels, totals, counts));
    double[][] scores = new double[features.length][classes];
    for (int[] fold : folds) {
      progress.checkCancelled();
      add(fold, -1, features, labels, totals, counts);
      if (Arrays.stream(counts).allMatch(count -> count > 0)) {
        double[][] means = new double[classes][centre.length];
        IntStream.range(0, classes)
            .forEach(label -> Rows.addScaled(means[label], 1.0 / counts[label], totals[label]));
        double[][] effects = Matrices.minus(means, Matrices.meanRow(means));
        // Of two classes, the first's effect is only the negative of the second's.
        for (int label = classes == 2 ? 1 : 0; label < classes; label++) {
          double[] weights =
              covariance.weights(
                  Toeplitz.whiteEffect(covariance, effects[label], rows, counts, label));
          for (int trial : fold) {
            scores[trial][label] = Rows.dot(weights, features[trial]);
          }
        }
      }
      add(fold, 1, features, labels, totals, counts);
    }
    return scores;
  }

  private static void add(
      int[] trials, int sign, double[][] features, int[] labels, double[][] totals, int[] counts) {
    for (int trial : trials) {
      Rows.addScaled(totals[labels[trial]], sign, features[trial]);
      counts[labels[trial]] += sign;
    }
  }

  private static double[] logVariances(float[] trial, InputShape shape) {
    double[] logs = new double[shape.rows()];
    for (int row = 0; row < logs.length; row++) {
      double sum = 0;
      double squares = 0;
      for (int at = row * shape.samples(); at < (row + 1) * shape.samples(); at++) {
        sum += trial[at];
        squares += (double) trial[at] * trial[at];
      }
      // The rows are scaled to a variance near 1, and the floor keeps a flat one finite.
      logs[row] = Math.log(1e-3 + (squares - sum * sum / shape.samples()) / shape.samples());
    }
    return logs;
  }

  /** Values that lie sample after sample, with neighbouring rows summed into fewer. */
  private static double[] merged(double[] values, int rows, int fewer) {
    if (fewer == rows) {
      return values;
    }
    double[] sums = new double[values.length / rows * fewer];
    for (int at = 0; at < values.length; at++) {
      sums[at / rows * fewer + (int) ((long) (at % rows) * fewer / rows)] += values[at];
    }
    return sums;
  }
}
