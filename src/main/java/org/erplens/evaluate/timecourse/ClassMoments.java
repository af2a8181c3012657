package org.erplens.evaluate.timecourse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.erplens.signal.Vectors;
import org.erplens.stats.Indices;
import org.erplens.stats.Rows;

/**
 * One class's mean and covariance at one cell, for each of several training sets. The sets mostly
 * share their trials, so products are summed once for each stretch of trials that belongs to the
 * same sets.
 */
final class ClassMoments {
  /** Keeps the covariance invertible where Ledoit and Wolf's rule finds no shrinkage. */
  private static final double LEAST_SHRINKAGE = 1e-9;

  /** So many cells share a line of the processor's cache, and are fetched together. */
  static final int CELLS_AT_ONCE = 16;

  /**
   * The class's trials, stretch after stretch.
   *
   * @param starts where each stretch begins, and last where all end
   * @param sets for each stretch, the training sets that hold it
   */
  record Layout(int[] trials, int[] starts, List<BitSet> sets) {
    static Layout of(List<int[]> trainingSets) {
      Map<Integer, BitSet> memberships = new TreeMap<>();
      for (int set = 0; set < trainingSets.size(); set++) {
        for (int trial : trainingSets.get(set)) {
          memberships.computeIfAbsent(trial, unused -> new BitSet()).set(set);
        }
      }
      Map<BitSet, int[]> stretches =
          Indices.groups(
              memberships.keySet().stream().mapToInt(Integer::intValue).toArray(),
              memberships::get);
      int[] starts =
          IntStream.concat(
                  IntStream.of(0), stretches.values().stream().mapToInt(part -> part.length))
              .toArray();
      Arrays.parallelPrefix(starts, Integer::sum);
      return new Layout(
          stretches.values().stream().flatMapToInt(Arrays::stream).toArray(),
          starts,
          List.copyOf(stretches.keySet()));
    }
  }

  private final Features features;
  private final Layout layout;
  private final int size;

  /** The size rounded up to whole tiles of {@link #products}. */
  private final int padded;

  private final float[][] fetched;
  private final double[][] values;
  private final double[] centre;
  private final double[][] sums;
  private final double[][] products;
  private final double[] lengths;

  /** Of the training set last given to {@link #select}, as are the two below. */
  final double[] mean;

  /** The lower triangle of the covariance, in rows of {@link #stride()}. */
  final double[] covariance;

  int count;

  ClassMoments(Features features, Layout layout) {
    this.features = features;
    this.layout = layout;
    size = features.channels().length;
    padded = (size + 3) / 4 * 4;
    fetched = new float[size][CELLS_AT_ONCE * layout.trials.length];
    values = new double[padded][layout.trials.length];
    centre = new double[size];
    sums = new double[layout.sets.size()][size];
    products = new double[layout.sets.size()][padded * padded];
    lengths = new double[layout.trials.length];
    mean = new double[size];
    covariance = new double[padded * padded];
  }

  int stride() {
    return padded;
  }

  /** Moves to a cell. Cells are to be visited in order, from a multiple of the number fetched. */
  void load(int cell) {
    int trials = layout.trials.length;
    if (cell % CELLS_AT_ONCE == 0) {
      features.gather(
          layout.trials, cell, Math.min(CELLS_AT_ONCE, features.cells() - cell), fetched);
    }
    for (int feature = 0; feature < size; feature++) {
      // An offset of millivolts would otherwise cost the variance its digits.
      centre[feature] = centred(fetched[feature], cell % CELLS_AT_ONCE * trials, values[feature]);
    }
    for (int stretch = 0; stretch < sums.length; stretch++) {
      int from = layout.starts[stretch];
      int to = layout.starts[stretch + 1];
      for (int feature = 0; feature < size; feature++) {
        sums[stretch][feature] = sum(values[feature], from, to);
      }
      for (int row = 0; row < padded; row += 2) {
        for (int column = 0; column <= row; column += 4) {
          products(row, column, from, to, products[stretch]);
        }
      }
    }
  }

  /**
   * Takes the moments of one training set, and shrinks the covariance as scikit-learn does: by
   * Ledoit and Wolf's rule, on standardized features.
   *
   * @param diagonal receives what the shrinkage adds to each variance
   * @return the share of the covariance that the shrinkage keeps
   */
  double select(int set, double[] diagonal) {
    Arrays.fill(mean, 0);
    Arrays.fill(covariance, 0);
    count = 0;
    for (int stretch = 0; stretch < sums.length; stretch++) {
      if (layout.sets.get(stretch).get(set)) {
        count += layout.starts[stretch + 1] - layout.starts[stretch];
        Rows.addScaled(mean, 1, sums[stretch]);
        Rows.addScaled(covariance, 1, products[stretch]);
      }
    }
    double[] precisions = new double[size];
    double trace = 0;
    double squaredNorm = 0;
    Arrays.fill(lengths, 0);
    for (int row = 0; row < size; row++) {
      mean[row] /= count;
      squaredNorm += finishRow(row, precisions);
      trace += covariance[row * padded + row] * precisions[row];
      addSquares(values[row], mean[row], precisions[row]);
    }
    double error = (fourthMoment(set) - squaredNorm) / count;
    double distance = squaredNorm - trace * trace / size;
    double shrinkage = error <= 0 || distance <= 0 ? 0 : Math.min(1, error / distance);
    for (int feature = 0; feature < size; feature++) {
      mean[feature] += centre[feature];
      diagonal[feature] = Math.max(shrinkage * trace / size, LEAST_SHRINKAGE) / precisions[feature];
    }
    return 1 - shrinkage;
  }

  /** Turns a row of products into covariances, and returns its part of the squared correlations. */
  private double finishRow(int row, double[] precisions) {
    int start = row * padded;
    double share = 1.0 / count;
    double power = covariance[start + row] * share;
    double squares = 0;
    for (int column = 0; column < row; column++) {
      double value = covariance[start + column] * share - mean[row] * mean[column];
      covariance[start + column] = value;
      squares += value * value * precisions[column];
    }
    double variance = power - mean[row] * mean[row];
    boolean constant = variance <= 1e-13 * power + 1e-22 * centre[row] * centre[row];
    covariance[start + row] = constant ? 0 : variance;
    precisions[row] = constant ? 1 : 1 / variance;
    return 2 * squares * precisions[row] + (constant ? 0 : 1);
  }

  private void addSquares(double[] row, double level, double precision) {
    for (int trial = 0; trial < row.length; trial++) {
      double deviation = row[trial] - level;
      lengths[trial] += deviation * deviation * precision;
    }
  }

  private double fourthMoment(int set) {
    double total = 0;
    for (int stretch = 0; stretch < sums.length; stretch++) {
      if (layout.sets.get(stretch).get(set)) {
        for (int trial = layout.starts[stretch]; trial < layout.starts[stretch + 1]; trial++) {
          total += lengths[trial] * lengths[trial];
        }
      }
    }
    return total / count;
  }

  /** Two rows against four: eight sums at once keep the processor busy, where one would wait. */
  private void products(int row, int column, int from, int to, double[] into) {
    double[] upper = values[row];
    double[] lower = values[row + 1];
    double[] a = values[column];
    double[] b = values[column + 1];
    double[] c = values[column + 2];
    double[] d = values[column + 3];
    double upperA = 0;
    double upperB = 0;
    double upperC = 0;
    double upperD = 0;
    double lowerA = 0;
    double lowerB = 0;
    double lowerC = 0;
    double lowerD = 0;
    for (int trial = from; trial < to; trial++) {
      upperA += upper[trial] * a[trial];
      upperB += upper[trial] * b[trial];
      upperC += upper[trial] * c[trial];
      upperD += upper[trial] * d[trial];
      lowerA += lower[trial] * a[trial];
      lowerB += lower[trial] * b[trial];
      lowerC += lower[trial] * c[trial];
      lowerD += lower[trial] * d[trial];
    }
    int at = row * padded + column;
    into[at] = upperA;
    into[at + 1] = upperB;
    into[at + 2] = upperC;
    into[at + 3] = upperD;
    into[at + padded] = lowerA;
    into[at + padded + 1] = lowerB;
    into[at + padded + 2] = lowerC;
    into[at + padded + 3] = lowerD;
  }

  private static double centred(float[] source, int start, double[] row) {
    for (int trial = 0; trial < row.length; trial++) {
      row[trial] = source[start + trial];
    }
    double level = sum(row, 0, row.length) / row.length;
    Vectors.subtract(row, level);
    return level;
  }

  private static double sum(double[] row, int from, int to) {
    return Vectors.mean(row, from, to) * (to - from);
  }
}
