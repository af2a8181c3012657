package org.erplens.evaluate.timecourse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.data.Planes;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Estimate;
import org.erplens.stats.Rows;

/**
 * The AUC of each subject over a grid whose columns are the times of testing.
 *
 * @param bySubject row after row; do not write to them
 * @param columns the number of times
 * @param clusters where the group lies above chance, significant or not, the heaviest first; empty
 *     also if there was no test
 */
public record AucMap(
    Map<String, float[]> bySubject, int columns, List<ClusterTest.Cluster> clusters) {
  /** The AUC of a decoder that guesses. */
  public static final double CHANCE = 0.5;

  public int rows() {
    return bySubject.values().iterator().next().length / columns;
  }

  /** The mean over subjects, who all weigh the same. */
  public float[] mean() {
    return Planes.mean(bySubject.values());
  }

  /** The mean at a cell, with its 95% interval over subjects. */
  public Estimate at(int cell) {
    return Estimate.ofMean(bySubject.values().stream().mapToDouble(map -> map[cell]).toArray())
        .asShare();
  }

  /** The cell with the highest mean. */
  public int peak() {
    float[] mean = mean();
    return Rows.largest(IntStream.range(0, mean.length).mapToDouble(cell -> mean[cell]).toArray());
  }

  public List<ClusterTest.Cluster> significant() {
    return clusters.stream().filter(cluster -> cluster.pValue() <= ClusterTest.LEVEL).toList();
  }

  /** True within the significant clusters. */
  public boolean[] mask() {
    boolean[] mask = new boolean[rows() * columns];
    significant()
        .forEach(cluster -> Arrays.stream(cluster.cells()).forEach(cell -> mask[cell] = true));
    return mask;
  }

  /** The first and the last column that a cluster reaches. */
  public int[] columnsOf(ClusterTest.Cluster cluster) {
    int[] reached = Arrays.stream(cluster.cells()).map(cell -> cell % columns).sorted().toArray();
    return new int[] {reached[0], reached[reached.length - 1]};
  }
}
