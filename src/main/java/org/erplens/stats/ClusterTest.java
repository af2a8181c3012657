package org.erplens.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.erplens.data.Progress;

/**
 * Where subjects' maps lie above zero, by the cluster permutation test of Maris and Oostenveld
 * (2007): one-sided, with the sum of t as a cluster's mass and whole maps flipped in sign.
 */
public final class ClusterTest {
  /** The source, for a methods paragraph. */
  public static final String REFERENCE =
      "Maris E, Oostenveld R (2007). Nonparametric statistical testing of EEG- and MEG-data. Journal of Neuroscience Methods 164, 177–190.";

  /** Both the threshold that forms clusters and the level of the test. */
  public static final double LEVEL = 0.05;

  /** With fewer subjects no p value can reach the level, as 2 to the power of -4 is above it. */
  public static final int FEWEST_SUBJECTS = 5;

  private static final int DRAWS = 1024;

  /** Connected cells whose t passes the threshold. */
  public record Cluster(int[] cells, double mass, double pValue) {}

  private final List<float[]> maps;
  private final List<int[]> neighbours;
  private final double[] squares;
  private final double threshold;

  private ClusterTest(List<float[]> maps, List<int[]> neighbours, double formingLevel) {
    this.maps = maps;
    this.neighbours = neighbours;
    squares = new double[maps.get(0).length];
    Arrays.setAll(
        squares, cell -> maps.stream().mapToDouble(map -> (double) map[cell] * map[cell]).sum());
    threshold =
        new TDistribution(null, maps.size() - 1).inverseCumulativeProbability(1 - formingLevel);
  }

  /**
   * All clusters, the heaviest first. For up to ten subjects every pattern of signs is tried.
   *
   * @param maps one for each of at least two subjects, row after row
   * @param neighbours for each row, the rows that it touches; cells also touch along their row
   */
  public static List<Cluster> run(
      List<float[]> maps, List<int[]> neighbours, long seed, Progress progress) {
    return run(maps, neighbours, LEVEL, seed, progress);
  }

  /**
   * As {@link #run} for clusters of either sign, each against the heaviest of either sign. They are
   * formed at half the level on each side, and one below zero has a negative mass.
   */
  public static List<Cluster> twoSided(
      List<float[]> maps, List<int[]> neighbours, long seed, Progress progress) {
    // Each map is set above its own negative, and the two halves do not touch.
    int size = maps.get(0).length;
    List<float[]> mirrored = new ArrayList<>();
    for (float[] map : maps) {
      float[] both = Arrays.copyOf(map, 2 * size);
      IntStream.range(0, size).forEach(cell -> both[size + cell] = -map[cell]);
      mirrored.add(both);
    }
    List<int[]> touching = new ArrayList<>(neighbours);
    neighbours.forEach(
        row -> touching.add(Arrays.stream(row).map(other -> other + neighbours.size()).toArray()));
    return run(mirrored, touching, LEVEL / 2, seed, progress).stream()
        .map(
            found ->
                new Cluster(
                    Arrays.stream(found.cells).map(cell -> cell % size).toArray(),
                    found.cells[0] < size ? found.mass : -found.mass,
                    found.pValue))
        .toList();
  }

  private static List<Cluster> run(
      List<float[]> maps,
      List<int[]> neighbours,
      double formingLevel,
      long seed,
      Progress progress) {
    ClusterTest test = new ClusterTest(maps, neighbours, formingLevel);
    boolean exact = maps.size() <= Integer.numberOfTrailingZeros(DRAWS);
    SplittableRandom random = new SplittableRandom(seed);
    double[] heaviest = new double[exact ? 1 << maps.size() : DRAWS];
    for (int draw = 0; draw < heaviest.length; draw++) {
      progress.checkCancelled();
      int pattern = draw;
      // Draw 0 flips nothing: the data themselves belong to the null distribution.
      heaviest[draw] =
          Clusters.heaviest(
              test.clusters(
                  subject ->
                      exact
                          ? ((pattern >> subject) & 1) == 1
                          : (pattern > 0 && random.nextBoolean())));
    }
    return Clusters.ranked(test.clusters(subject -> false), heaviest);
  }

  private double[] statistics(IntPredicate flipped) {
    int count = maps.size();
    double[] t = new double[squares.length];
    for (int subject = 0; subject < count; subject++) {
      float[] map = maps.get(subject);
      double sign = flipped.test(subject) ? -1 : 1;
      for (int cell = 0; cell < t.length; cell++) {
        t[cell] += sign * map[cell];
      }
    }
    for (int cell = 0; cell < t.length; cell++) {
      double mean = t[cell] / count;
      double variance =
          Math.max(squares[cell] - count * mean * mean, 1e-12 * squares[cell]) / (count - 1);
      t[cell] = mean > 0 ? mean / Math.sqrt(variance / count) : 0;
    }
    return t;
  }

  private List<Cluster> clusters(IntPredicate flipped) {
    return Clusters.find(statistics(flipped), threshold, neighbours);
  }
}
