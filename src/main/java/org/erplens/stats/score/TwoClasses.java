package org.erplens.stats.score;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.TrialTable;
import org.erplens.stats.Rows;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;

/**
 * The trials of two classes, and what scores say of them. Scores are one row per trial of the
 * table, with a logit for each class; what counts is the second class's less the first's.
 */
public final class TwoClasses {
  /** Beyond this no trial is ever mistaken, so the data cannot tell larger values apart. */
  private static final double LARGEST_SEPARATION = 6;

  private final int first;
  private final int second;
  private final int[] ofFirst;
  private final int[] ofSecond;
  private final double error;

  private TwoClasses(TrialTable table, int first, int second) {
    this.first = first;
    this.second = second;
    int[] labels = table.classIndices();
    ofFirst = IntStream.range(0, labels.length).filter(at -> labels[at] == first).toArray();
    ofSecond = IntStream.range(0, labels.length).filter(at -> labels[at] == second).toArray();
    // Where classes are kinds of people, the evidence is as large as their number.
    if (labels.length > 0 && Design.of(table).classIsBetween()) {
      List<String> names = Subjects.names(table);
      error = Math.sqrt(1.0 / people(ofFirst, names) + 1.0 / people(ofSecond, names));
    } else {
      error = Math.sqrt(1.0 / ofFirst.length + 1.0 / ofSecond.length);
    }
  }

  public static TwoClasses of(TrialTable table, int first, int second) {
    return new TwoClasses(table, first, second);
  }

  /** The trials of the smaller class. */
  public int fewest() {
    return Math.min(ofFirst.length, ofSecond.length);
  }

  public double shareOfSecond() {
    return (double) ofSecond.length / (ofFirst.length + ofSecond.length);
  }

  /** Those of the first class's trials, and then of the second's. */
  public double[] logOdds(double[][] scores) {
    return joined(logOdds(scores, ofFirst), logOdds(scores, ofSecond));
  }

  /** Zero if the scores are all alike. */
  public Separation separation(double[][] scores) {
    double[] lower = logOdds(scores, ofFirst);
    double[] upper = logOdds(scores, ofSecond);
    double value =
        (StatUtils.mean(upper) - StatUtils.mean(lower))
            / Math.sqrt((StatUtils.variance(lower) + StatUtils.variance(upper)) / 2);
    return new Separation(Double.isNaN(value) ? 0 : Math.min(LARGEST_SEPARATION, value), error);
  }

  /** Pearson's r of two scores once each class's mean is taken out; NaN if one does not vary. */
  public double correlation(double[][] scores, double[][] others) {
    double[] one = residuals(scores);
    double[] other = residuals(others);
    return Rows.dot(one, other) / Math.sqrt(Rows.dot(one, one) * Rows.dot(other, other));
  }

  private double[] residuals(double[][] scores) {
    return joined(centred(logOdds(scores, ofFirst)), centred(logOdds(scores, ofSecond)));
  }

  private double[] logOdds(double[][] scores, int[] trials) {
    return Arrays.stream(trials)
        .mapToDouble(trial -> scores[trial][second] - scores[trial][first])
        .toArray();
  }

  private static long people(int[] trials, List<String> names) {
    return Arrays.stream(trials).mapToObj(names::get).distinct().count();
  }

  private static double[] centred(double[] values) {
    double mean = StatUtils.mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double[] joined(double[] one, double[] other) {
    return DoubleStream.concat(Arrays.stream(one), Arrays.stream(other)).toArray();
  }
}
