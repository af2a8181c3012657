package org.erplens.stats.score;

import java.util.stream.IntStream;

/** A receiver operating characteristic: its corners, from (0, 0) to (1, 1). */
public record Roc(double[] falseAlarms, double[] hits) {
  /** The curve of the class {@code positive} against all others. Higher scores speak for it. */
  public static Roc of(double[] scores, int[] labels, int positive) {
    return new Ranking(IntStream.range(0, scores.length).toArray(), scores).curve(labels, positive);
  }

  /** The area under the curve; NaN if either side has no trials. */
  public double area() {
    return IntStream.range(1, hits.length)
        .mapToDouble(at -> (falseAlarms[at] - falseAlarms[at - 1]) * (hits[at] + hits[at - 1]) / 2)
        .sum();
  }

  /** The share of hits at a share of false alarms, which is how curves are averaged. */
  public double hitsAt(double falseAlarmShare) {
    int next = 1;
    while (next < hits.length && falseAlarms[next] <= falseAlarmShare) {
      next++;
    }
    if (next == hits.length) {
      return hits[next - 1];
    }
    double part =
        (falseAlarmShare - falseAlarms[next - 1]) / (falseAlarms[next] - falseAlarms[next - 1]);
    return hits[next - 1] + part * (hits[next] - hits[next - 1]);
  }
}
