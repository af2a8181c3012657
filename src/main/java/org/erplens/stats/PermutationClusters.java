package org.erplens.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Progress;

/**
 * Where a map lies above the maps that shuffled labels give. A cell's statistic is its z among all
 * the maps. The observed map counts as one of them throughout, which makes the test exact.
 */
public final class PermutationClusters {
  /** The z that 5% of a normal distribution exceed. */
  private static final double THRESHOLD = 1.6448536;

  private PermutationClusters() {}

  /** All clusters, the heaviest first. The neighbours are those of {@link ClusterTest#run}. */
  public static List<ClusterTest.Cluster> run(
      float[] observed, List<float[]> shuffled, List<int[]> neighbours, Progress progress) {
    List<float[]> maps = Stream.concat(Stream.of(observed), shuffled.stream()).toList();
    double[] means = new double[observed.length];
    double[] deviations = new double[observed.length];
    for (int cell = 0; cell < observed.length; cell++) {
      int at = cell;
      double[] values = maps.stream().mapToDouble(map -> map[at]).toArray();
      means[cell] = StatUtils.mean(values);
      deviations[cell] = Math.sqrt(StatUtils.variance(values, means[cell]));
    }
    Function<float[], List<ClusterTest.Cluster>> clusters =
        map -> {
          progress.checkCancelled();
          double[] z = new double[map.length];
          Arrays.setAll(
              z, cell -> deviations[cell] > 0 ? (map[cell] - means[cell]) / deviations[cell] : 0);
          return Clusters.find(z, THRESHOLD, neighbours);
        };
    return Clusters.ranked(
        clusters.apply(observed),
        maps.stream().map(clusters).mapToDouble(Clusters::heaviest).toArray());
  }
}
