package org.erplens.stats.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Clusters;

/**
 * Where an effect shows in people's maps: clusters of its F above the threshold of p = 0.05, with
 * the sum of F as their mass.
 *
 * <p>The null distribution comes from flipping the sign of each person's residuals under the model
 * without the effect. For factors within people that is the usual permutation test. For groups it
 * is the wild bootstrap, which unlike a shuffle of people keeps each group's own variance.
 *
 * @param f at each cell of the maps
 * @param clusters the heaviest first
 */
public record EffectClusters(String effect, double[] f, List<ClusterTest.Cluster> clusters) {
  private static final int DRAWS = 1024;

  /** Once so many draws outweigh every cluster, more would only refine a large p. */
  private static final int ENOUGH = 100;

  /**
   * Tests every effect.
   *
   * @param maps of the design's rows that the model uses, each row after row
   * @param neighbours for each row of a map, the rows that it touches
   */
  public static List<EffectClusters> of(
      Model model,
      IntFunction<float[]> maps,
      List<int[]> neighbours,
      long seed,
      int threads,
      Progress progress) {
    List<Model.Term> terms = model.terms();
    AtomicInteger done = new AtomicInteger();
    return Workers.map(
        threads,
        terms.size() - 1,
        index -> {
          EffectClusters found =
              new Test(model, terms.get(index + 1), maps).run(neighbours, seed, progress);
          progress.advance("Testing clusters", done.incrementAndGet(), terms.size() - 1);
          return found;
        });
  }

  /**
   * The clusters in which two groups of people differ, the heaviest first; none for too few. Where
   * the first group has the lower values, the mass is negative.
   */
  public static List<ClusterTest.Cluster> ofGroups(
      List<float[]> one,
      List<float[]> other,
      List<int[]> neighbours,
      long seed,
      Progress progress) {
    List<float[]> maps = Stream.concat(one.stream(), other.stream()).toList();
    TrialTable people =
        TrialTable.ofRows(
            IntStream.range(0, maps.size())
                .mapToObj(
                    row ->
                        Map.of(
                            TrialTable.SUBJECT,
                            "" + row,
                            TrialTable.LABEL,
                            row < one.size() ? "one" : "other"))
                .toList(),
            List.of());
    float[] first = Planes.mean(one);
    float[] second = Planes.mean(other);
    return Model.of(Design.of(people), row -> true).stream()
        .flatMap(
            model ->
                of(
                    model,
                    maps::get,
                    neighbours,
                    seed,
                    1,
                    ForwardingProgress.withoutAdvance(progress))
                    .get(0)
                    .clusters
                    .stream())
        .map(
            found ->
                new ClusterTest.Cluster(
                    found.cells(),
                    Math.copySign(
                        found.mass(),
                        Arrays.stream(found.cells())
                            .mapToDouble(cell -> first[cell] - second[cell])
                            .sum()),
                    found.pValue()))
        .toList();
  }

  /** The clusters whose p is at most 0.05. */
  public List<ClusterTest.Cluster> significant() {
    return clusters.stream().filter(cluster -> cluster.pValue() <= ClusterTest.LEVEL).toList();
  }

  private static final class Test {
    private final Model.Term term;
    private final int people;
    private final int errorFreedom;

    /** For each contrast within people, each person's map. */
    private final List<float[][]> residuals = new ArrayList<>();

    private final float[] total;
    private final float[] sum;
    private final float[] effect;
    private final float[] rest;
    private final double[] f;

    Test(Model model, Model.Term term, IntFunction<float[]> maps) {
      this.term = term;
      people = model.people();
      errorFreedom = model.errorFreedom() * term.contrasts().size();
      int size = maps.apply(model.rows.get(0)[0]).length;
      total = new float[size];
      sum = new float[size];
      effect = new float[size];
      rest = new float[size];
      f = new double[size];
      for (double[] weights : term.contrasts()) {
        float[][] own = new float[people][size];
        for (int person = 0; person < people; person++) {
          combine(
              own[person],
              Arrays.stream(model.rows.get(person)).mapToObj(maps).toArray(float[][]::new),
              weights);
        }
        for (double[] column : term.rest()) {
          combine(sum, own, column);
          for (int person = 0; person < people; person++) {
            for (int cell = 0; cell < size; cell++) {
              own[person][cell] -= (float) column[person] * sum[cell];
            }
          }
        }
        Arrays.stream(own).forEach(map -> addSquares(total, map));
        residuals.add(own);
      }
    }

    EffectClusters run(List<int[]> neighbours, long seed, Progress progress) {
      double threshold =
          new FDistribution(null, term.freedom(), errorFreedom)
              .inverseCumulativeProbability(1 - ClusterTest.LEVEL);
      double[] observed = statistics(new boolean[people]).clone();
      List<ClusterTest.Cluster> found = Clusters.find(observed, threshold, neighbours);
      // Flipping everyone changes nothing, so the last person's sign stays.
      boolean exact = people - 1 <= Integer.numberOfTrailingZeros(DRAWS);
      double[] heaviest = new double[exact ? 1 << (people - 1) : DRAWS];
      heaviest[0] = Clusters.heaviest(found);
      SplittableRandom random = new SplittableRandom(seed);
      int draws = 1;
      for (int heavier = 0;
          !found.isEmpty() && draws < heaviest.length && (exact || heavier < ENOUGH);
          draws++) {
        progress.checkCancelled();
        boolean[] flipped = new boolean[people];
        for (int person = 0; person < people; person++) {
          flipped[person] = exact ? (draws >> person & 1) == 1 : random.nextBoolean();
        }
        heaviest[draws] =
            Clusters.heaviest(Clusters.find(statistics(flipped), threshold, neighbours));
        heavier += heaviest[draws] >= heaviest[0] ? 1 : 0;
      }
      return new EffectClusters(
          term.name(), observed, Clusters.ranked(found, Arrays.copyOf(heaviest, draws)));
    }

    private double[] statistics(boolean[] flipped) {
      Arrays.fill(effect, 0);
      Arrays.fill(rest, 0);
      for (double[] column : term.basis()) {
        double[] signed = new double[people];
        Arrays.setAll(signed, person -> flipped[person] ? -column[person] : column[person]);
        for (float[][] maps : residuals) {
          combine(sum, maps, signed);
          addSquares(term.own().contains(column) ? effect : rest, sum);
        }
      }
      float ratio = (float) errorFreedom / term.freedom();
      for (int cell = 0; cell < f.length; cell++) {
        float error = total[cell] - effect[cell] - rest[cell];
        float least = 1e-6f * total[cell] + Float.MIN_NORMAL;
        f[cell] = ratio * effect[cell] / (error > least ? error : least);
      }
      return f;
    }

    /** Two maps at a time, which halves the passes over the sum. */
    private static void combine(float[] sum, float[][] maps, double[] weights) {
      Arrays.fill(sum, 0);
      for (int index = 0; index < maps.length; index += 2) {
        boolean pair = index + 1 < maps.length;
        add(
            sum,
            maps[index],
            (float) weights[index],
            maps[pair ? index + 1 : index],
            pair ? (float) weights[index + 1] : 0);
      }
    }

    private static void add(
        float[] sum, float[] one, float weight, float[] other, float otherWeight) {
      for (int cell = 0; cell < sum.length; cell++) {
        sum[cell] += weight * one[cell] + otherWeight * other[cell];
      }
    }

    private static void addSquares(float[] squares, float[] values) {
      for (int cell = 0; cell < squares.length; cell++) {
        squares[cell] += values[cell] * values[cell];
      }
    }
  }
}
