package org.erplens.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the connected cells of a map whose statistic passes a threshold. */
public final class Clusters {
  private final double[] statistics;
  private final double threshold;
  private final boolean[] taken;
  private final int[] queue;
  private int size;

  private Clusters(double[] statistics, double threshold) {
    this.statistics = statistics;
    this.threshold = threshold;
    taken = new boolean[statistics.length];
    queue = new int[statistics.length];
  }

  /**
   * The clusters, which have no p value yet. Cells touch along their row and in neighbouring rows.
   */
  public static List<ClusterTest.Cluster> find(
      double[] statistics, double threshold, List<int[]> neighbours) {
    return new Clusters(statistics, threshold).all(neighbours);
  }

  /** The largest mass; 0 if there is no cluster. */
  public static double heaviest(List<ClusterTest.Cluster> clusters) {
    return clusters.stream().mapToDouble(ClusterTest.Cluster::mass).max().orElse(0);
  }

  /** The clusters with their p values, the heaviest first, given the largest mass of each draw. */
  public static List<ClusterTest.Cluster> ranked(
      List<ClusterTest.Cluster> clusters, double[] heaviest) {
    return clusters.stream()
        .map(
            found ->
                new ClusterTest.Cluster(
                    found.cells(),
                    found.mass(),
                    (double) Arrays.stream(heaviest).filter(mass -> mass >= found.mass()).count()
                        / heaviest.length))
        .sorted(Comparator.comparingDouble(found -> -found.mass()))
        .toList();
  }

  private List<ClusterTest.Cluster> all(List<int[]> neighbours) {
    int columns = statistics.length / neighbours.size();
    List<ClusterTest.Cluster> found = new ArrayList<>();
    for (int start = 0; start < statistics.length; start++) {
      if (!(statistics[start] > threshold)) {
        continue;
      }
      size = 0;
      take(start);
      double mass = 0;
      for (int next = 0; next < size; next++) {
        int cell = queue[next];
        int column = cell % columns;
        mass += statistics[cell];
        take(column > 0 ? cell - 1 : cell);
        take(column < columns - 1 ? cell + 1 : cell);
        for (int row : neighbours.get(cell / columns)) {
          take(row * columns + column);
        }
      }
      if (size > 0) {
        found.add(new ClusterTest.Cluster(Arrays.copyOf(queue, size), mass, Double.NaN));
      }
    }
    return found;
  }

  private void take(int cell) {
    if (statistics[cell] > threshold && !taken[cell]) {
      taken[cell] = true;
      queue[size++] = cell;
    }
  }
}
