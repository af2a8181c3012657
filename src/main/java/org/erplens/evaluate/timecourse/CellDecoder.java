package org.erplens.evaluate.timecourse;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.runtime.Workers;
import org.erplens.stats.Cholesky;
import org.erplens.stats.Rows;

/**
 * The discriminant of one cell: scikit-learn's LDA with {@code solver="lsqr", shrinkage="auto"}.
 * Each array has a row for each class but the reference, whose logit is 0.
 *
 * @param patterns the activation patterns of Haufe et al. (2014), scaled to the difference between
 *     the classes' means that the decoder sees
 */
record CellDecoder(float[][] weights, float[] biases, float[][] patterns) {
  /** For each training set, the decoder of every cell. Every set must hold every class. */
  static CellDecoder[][] fit(
      Features features, List<int[]> trainingSets, int threads, Progress progress) {
    List<int[][]> members = trainingSets.stream().map(features::byClass).toList();
    List<ClassMoments.Layout> layouts =
        IntStream.range(0, features.classes())
            .mapToObj(
                label -> ClassMoments.Layout.of(members.stream().map(set -> set[label]).toList()))
            .toList();
    int cells = features.cells();
    CellDecoder[][] decoders = new CellDecoder[trainingSets.size()][cells];
    int step = ClassMoments.CELLS_AT_ONCE;
    int workers = Math.min(Workers.resolve(threads), (cells + step - 1) / step);
    Workers.run(
        workers,
        workers,
        worker -> {
          List<ClassMoments> classes =
              layouts.stream().map(layout -> new ClassMoments(features, layout)).toList();
          for (int cell = 0; cell < cells; cell++) {
            if (cell / step % workers == worker) {
              progress.checkCancelled();
              for (ClassMoments moments : classes) {
                moments.load(cell);
              }
              for (int set = 0; set < decoders.length; set++) {
                decoders[set][cell] = solve(classes, set, trainingSets.get(set).length);
              }
            }
          }
        });
    return decoders;
  }

  private static CellDecoder solve(List<ClassMoments> classes, int set, int trials) {
    ClassMoments reference = classes.get(0);
    int size = reference.mean.length;
    double[][] pooled = new double[size][size];
    double[] diagonal = new double[size];
    for (ClassMoments moments : classes) {
      double kept = moments.select(set, diagonal);
      double share = (double) moments.count / trials;
      for (int row = 0; row < size; row++) {
        addRow(pooled[row], share * kept, moments.covariance, row * moments.stride(), row + 1);
        pooled[row][row] += share * diagonal[row];
      }
    }
    Cholesky factor = new Cholesky(pooled);
    int others = classes.size() - 1;
    CellDecoder decoder =
        new CellDecoder(new float[others][size], new float[others], new float[others][size]);
    for (int other = 0; other < others; other++) {
      ClassMoments moments = classes.get(other + 1);
      double[] difference = moments.mean.clone();
      Rows.addScaled(difference, -1, reference.mean);
      double[] weights = factor.solve(difference);
      double distance = Rows.dot(weights, difference);
      decoder.biases[other] =
          (float)
              (Math.log((double) moments.count / reference.count)
                  - Rows.dot(weights, reference.mean)
                  - distance / 2);
      double[] pattern = pattern(reference, moments, difference, weights);
      double variance = Rows.dot(weights, pattern);
      for (int feature = 0; feature < size; feature++) {
        decoder.weights[other][feature] = (float) weights[feature];
        decoder.patterns[other][feature] =
            variance > 0 ? (float) (pattern[feature] * distance / variance) : 0;
      }
    }
    return decoder;
  }

  /** The covariance of the two classes' trials with the decoder's output. */
  private static double[] pattern(
      ClassMoments first, ClassMoments second, double[] difference, double[] weights) {
    double share = (double) second.count / (first.count + second.count);
    double[] pattern = new double[weights.length];
    Rows.addScaled(pattern, share * (1 - share) * Rows.dot(difference, weights), difference);
    for (int row = 0; row < weights.length; row++) {
      int start = row * first.stride();
      double sum = 0;
      for (int column = 0; column <= row; column++) {
        double covariance =
            (1 - share) * first.covariance[start + column]
                + share * second.covariance[start + column];
        sum += covariance * weights[column];
        pattern[column] += column < row ? covariance * weights[row] : 0;
      }
      pattern[row] += sum;
    }
    return pattern;
  }

  private static void addRow(double[] sum, double factor, double[] values, int start, int count) {
    for (int column = 0; column < count; column++) {
      sum[column] += factor * values[start + column];
    }
  }
}
