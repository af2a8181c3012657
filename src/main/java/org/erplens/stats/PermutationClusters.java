package org.erplens.stats;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Progress;

/**
 * Cluster tests of where maps lie above those that shuffled labels give. The observed maps count as
 * one of the draws throughout, which makes the tests exact.
 */
public final class PermutationClusters {
  /** The z above which cells form clusters. */
  private static final double THRESHOLD = 2;

  private static final int DRAWS = 1024;

  private PermutationClusters() {}

  /**
   * As {@link ClusterTest#run}, but where that flips the sign of a subject's map, this puts one of
   * the subject's shuffled maps in its place. Flipping needs chance to be symmetric, and a
   * cross-validated score is not. A cell's statistic is the sum over subjects in units of its
   * error, which each subject's flattest map gives.
   *
   * @param maps for each subject, the observed map and then equally many shuffled ones, all less
   *     their value at chance
   */
  public static List<ClusterTest.Cluster> acrossSubjects(
      List<List<float[]>> maps, List<int[]> neighbours, long seed, Progress progress) {
    int choices = maps.get(0).size();
    double error =
        Math.sqrt(
            Double.MIN_NORMAL
                + maps.stream()
                    .mapToDouble(
                        own ->
                            own.stream()
                                .mapToDouble(PermutationClusters::meanSquare)
                                .min()
                                .orElseThrow())
                    .sum());
    double all = Math.pow(choices, maps.size());
    SplittableRandom random = new SplittableRandom(seed);
    double[] heaviest = new double[(int) Math.min(all, DRAWS)];
    List<ClusterTest.Cluster> observed = List.of();
    for (int draw = 0; draw < heaviest.length; draw++) {
      progress.checkCancelled();
      float[] sums = new float[maps.get(0).get(0).length];
      int digits = draw;
      for (List<float[]> own : maps) {
        add(sums, own.get(all <= DRAWS || draw == 0 ? digits % choices : random.nextInt(choices)));
        digits /= choices;
      }
      List<ClusterTest.Cluster> found = clusters(divided(sums, error), neighbours);
      observed = draw == 0 ? found : observed;
      heaviest[draw] = Clusters.heaviest(found);
    }
    return Clusters.ranked(observed, heaviest);
  }

  /**
   * All clusters of one map, the heaviest first. A cell's statistic is its z among all the maps.
   */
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
          return clusters(z, neighbours);
        };
    return Clusters.ranked(
        clusters.apply(observed),
        maps.stream().map(clusters).mapToDouble(Clusters::heaviest).toArray());
  }

  /** The mass is the sum of squares, lest a sprawling patch of noise outweigh a strong effect. */
  private static List<ClusterTest.Cluster> clusters(double[] z, List<int[]> neighbours) {
    for (int cell = 0; cell < z.length; cell++) {
      z[cell] *= Math.abs(z[cell]);
    }
    return Clusters.find(z, THRESHOLD * THRESHOLD, neighbours);
  }

  private static double meanSquare(float[] map) {
    double[] values = divided(map, 1);
    return Rows.dot(values, values) / values.length;
  }

  private static double[] divided(float[] map, double divisor) {
    double[] values = new double[map.length];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = map[cell] / divisor;
    }
    return values;
  }

  private static void add(float[] sums, float[] map) {
    for (int cell = 0; cell < map.length; cell++) {
      sums[cell] += map[cell];
    }
  }
}
