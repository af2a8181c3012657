package org.erplens.decoder.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.stats.Rows;

/**
 * Multinomial logistic regression with scikit-learn's default penalty, fitted by L-BFGS. Parameters
 * lie class after class, each class's weights followed by its bias.
 */
final class LogisticRegression {
  private static final int MEMORY = 20;
  private static final int MOST_STEPS = 1000;

  /** On the length of the gradient, per trial. */
  private static final double TOLERANCE = 1e-6;

  private record Point(double[] parameters, double loss, double[] gradient) {}

  private record Change(double[] step, double[] gradient, double curvature) {}

  private final double[][] features;
  private final int[] labels;
  private final double[] classWeights;
  private final int width;

  private LogisticRegression(double[][] features, int[] labels, double[] classWeights) {
    width = features[0].length + 1;
    this.features =
        Arrays.stream(features).map(LogisticRegression::withOne).toArray(double[][]::new);
    this.labels = labels;
    this.classWeights = classWeights;
  }

  /** One row per class, which {@link #logits} applies. */
  static double[][] fit(
      double[][] features, int[] labels, int classes, boolean balanced, Progress progress) {
    int[] counts = new int[classes];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    double[] weights =
        Arrays.stream(counts)
            .mapToDouble(count -> balanced ? (double) labels.length / classes / count : 1)
            .toArray();
    LogisticRegression problem = new LogisticRegression(features, labels, weights);
    return problem.rows(problem.minimum(progress));
  }

  static double[] logits(double[][] rows, double[] features) {
    double[] extended = withOne(features);
    return Arrays.stream(rows).mapToDouble(row -> Rows.dot(row, extended)).toArray();
  }

  private double[] minimum(Progress progress) {
    Point point = at(new double[classWeights.length * width]);
    List<Change> changes = new ArrayList<>();
    for (int step = 0;
        step < MOST_STEPS
            && Math.sqrt(Rows.dot(point.gradient, point.gradient)) > TOLERANCE * labels.length;
        step++) {
      progress.checkCancelled();
      double[] direction = direction(point.gradient, changes);
      double derivative = Rows.dot(direction, point.gradient);
      Point next = point;
      for (double length = 1; length > 1e-10 && next.loss >= point.loss; length /= 2) {
        double[] parameters = point.parameters.clone();
        Rows.addScaled(parameters, -length, direction);
        Point tried = at(parameters);
        next = tried.loss <= point.loss - 1e-4 * length * derivative ? tried : point;
      }
      double[] moved = Matrices.minus(new double[][] {next.parameters}, point.parameters)[0];
      double[] turned = Matrices.minus(new double[][] {next.gradient}, point.gradient)[0];
      double curvature = Rows.dot(moved, turned);
      point = next;
      if (!(curvature > 0)) {
        // The loss is convex, so only rounding can stop the descent.
        break;
      }
      changes.add(new Change(moved, turned, curvature));
      if (changes.size() > MEMORY) {
        changes.remove(0);
      }
    }
    return point.parameters;
  }

  /** The gradient times the inverse curvature that the latest steps imply. */
  private double[] direction(double[] gradient, List<Change> changes) {
    double[] rest = gradient.clone();
    double[] shares = new double[changes.size()];
    double scale = 1.0 / labels.length;
    for (int index = changes.size() - 1; index >= 0; index--) {
      Change change = changes.get(index);
      shares[index] = Rows.dot(change.step, rest) / change.curvature;
      Rows.addScaled(rest, -shares[index], change.gradient);
      if (index == changes.size() - 1) {
        scale = change.curvature / Rows.dot(change.gradient, change.gradient);
      }
    }
    double[] direction = new double[rest.length];
    Rows.addScaled(direction, scale, rest);
    for (int index = 0; index < changes.size(); index++) {
      Change change = changes.get(index);
      Rows.addScaled(
          direction,
          shares[index] - Rows.dot(change.gradient, direction) / change.curvature,
          change.step);
    }
    return direction;
  }

  private Point at(double[] parameters) {
    int classes = classWeights.length;
    double[][] rows = rows(parameters);
    double[][] classGradients = new double[classes][width];
    double[] odds = new double[classes];
    double loss = 0;
    for (int trial = 0; trial < labels.length; trial++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int label = 0; label < classes; label++) {
        odds[label] = Rows.dot(rows[label], features[trial]);
        largest = Math.max(largest, odds[label]);
      }
      double own = odds[labels[trial]] - largest;
      double sum = 0;
      for (int label = 0; label < classes; label++) {
        odds[label] = Math.exp(odds[label] - largest);
        sum += odds[label];
      }
      double weight = classWeights[labels[trial]];
      loss += weight * (Math.log(sum) - own);
      for (int label = 0; label < classes; label++) {
        Rows.addScaled(
            classGradients[label],
            weight * (odds[label] / sum - (label == labels[trial] ? 1 : 0)),
            features[trial]);
      }
    }
    // Two classes each carry half of the one weight vector that scikit-learn penalizes.
    double penalty = classes == 2 ? 2 : 1;
    double[] gradient = new double[parameters.length];
    for (int index = 0; index < gradient.length; index++) {
      double weight = index % width == width - 1 ? 0 : parameters[index];
      loss += penalty * weight * weight / 2;
      gradient[index] = classGradients[index / width][index % width] + penalty * weight;
    }
    return new Point(parameters, loss, gradient);
  }

  private double[][] rows(double[] parameters) {
    return IntStream.range(0, classWeights.length)
        .mapToObj(label -> Arrays.copyOfRange(parameters, label * width, (label + 1) * width))
        .toArray(double[][]::new);
  }

  private static double[] withOne(double[] values) {
    double[] extended = Arrays.copyOf(values, values.length + 1);
    extended[values.length] = 1;
    return extended;
  }
}
