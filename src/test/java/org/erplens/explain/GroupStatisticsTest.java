package org.erplens.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.io.Json;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Dendrogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupStatisticsTest {
  private record Reference(
      float[][] curves,
      double[][] linkage,
      int[] fourClusters,
      float[][] maps,
      int[][] clusterCells,
      double[] clusterP) {}

  private static final List<int[]> CHAIN =
      List.of(new int[] {1}, new int[] {0, 2}, new int[] {1, 3}, new int[] {2});

  private static Reference reference() throws IOException {
    Path file = Path.of("test-data/explain/reference.json");
    return Json.parse(Files.readString(file), Reference.class, file);
  }

  @Test
  void clusteringAgreesWithSciPy() throws IOException {
    Reference expected = reference();
    Epochs curves =
        Toy.with(
            Toy.epochs(List.of(expected.curves), 1, new int[14]),
            TrialTable.SUBJECT,
            subject -> "S" + subject);
    SubjectClusters found =
        SubjectClusters.of(ClassMaps.of("standard", Averages.of(curves, trial -> true), false), 0);
    for (int step = 0; step < 13; step++) {
      Dendrogram.Merge merge = found.tree().merges().get(step);
      assertThat(new double[] {merge.first(), merge.second(), merge.height()})
          .containsExactly(expected.linkage[step], within(1e-6));
    }
    assertThat(found.clusters())
        .hasSize(4)
        .allSatisfy(
            cluster ->
                assertThat(cluster.members())
                    .containsExactly(
                        IntStream.range(0, 14)
                            .filter(
                                item ->
                                    expected.fourClusters[item]
                                        == expected.fourClusters[cluster.typical()])
                            .toArray()));
  }

  @Test
  void clusterTestAgreesWithMne() throws IOException {
    Reference expected = reference();
    List<ClusterTest.Cluster> found =
        ClusterTest.run(List.of(expected.maps), CHAIN, 1, Progress.NONE);
    assertThat(found).hasSize(expected.clusterP.length);
    for (int index = 0; index < found.size(); index++) {
      int[] cells = expected.clusterCells[index];
      double p = expected.clusterP[index];
      // MNE's list of all 256 sign patterns may differ from ours by one.
      assertThat(found)
          .anySatisfy(
              cluster -> {
                assertThat(cluster.cells()).containsExactlyInAnyOrder(cells);
                assertThat(cluster.pValue()).isCloseTo(p, within(1.01 / 256));
              });
    }
    assertThat(found.get(0).pValue()).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({"7, 2000", "14, 600"})
  void clusterTestKeepsItsLevel(int subjects, int studies) {
    Random random = new Random(subjects);
    long alarms =
        IntStream.range(0, studies)
            .filter(
                study -> {
                  List<float[]> maps =
                      Stream.generate(() -> smoothNoise(random)).limit(subjects).toList();
                  return ClusterTest.run(maps, CHAIN, study, Progress.NONE).stream()
                      .anyMatch(cluster -> cluster.pValue() <= ClusterTest.LEVEL);
                })
            .count();
    assertThat((double) alarms / studies)
        .isCloseTo(0.05, within(2.6 * Math.sqrt(0.05 * 0.95 / studies)));
  }

  @Test
  void peaksComeWithTheirWidthAtHalfHeight() {
    TimeAxis time = new TimeAxis(0, 200, 200);
    double[] course =
        IntStream.range(0, 200)
            .mapToDouble(time::seconds)
            .map(t -> bell(t, 0.6) + 0.5 * bell(t, 0.2) - 3 * bell(t, 0.9))
            .toArray();
    List<Peak> peaks = Peak.find(course, time);
    assertThat(peaks).extracting(Peak::sample).containsExactly(120, 40);
    double width = 2.355 * Math.hypot(0.04, Peak.SMOOTHING_SECONDS);
    assertThat((peaks.get(0).last() - peaks.get(0).first()) / 200.0).isCloseTo(width, within(0.01));
    assertThat(Peak.find(new double[200], time)).isEmpty();
    double[] twins =
        IntStream.range(0, 200)
            .mapToDouble(time::seconds)
            .map(t -> bell(t, 0.4) + 0.95 * bell(t, 0.54))
            .toArray();
    assertThat(Peak.find(twins, time))
        .hasSize(2)
        .allSatisfy(peak -> assertThat(peak.last() - peak.first()).isLessThan(30));
  }

  @Test
  void aHigherPeakThanTheReportedOneIsNamed() {
    assertThat(withSpike(0.8f).higherPeakRemark()).isEmpty();
    ClassMaps spiked = withSpike(3);
    assertThat(spiked.mainPeak().sample()).isBetween(40, 99);
    assertThat(spiked.higherPeakRemark().orElseThrow())
        .contains("one at " + Peak.milliseconds(spiked.axes().time(), 12) + " ms is higher");
  }

  /** A plateau of height 1 from sample 40 to 99, and a spike around sample 12. */
  private static ClassMaps withSpike(float height) {
    float[] course = new float[120];
    Arrays.fill(course, 40, 100, 1);
    Arrays.fill(course, 10, 15, height * 0.9f);
    course[12] = height;
    return ClassMaps.of(
        "standard", Averages.of(Toy.epochs(List.of(course), 1, new int[1]), trial -> true), false);
  }

  @Test
  void gradientsThatCancelOverChannelsStillHaveTheirPeak() {
    double[] wave =
        IntStream.range(0, 20).mapToDouble(sample -> bell(sample / Toy.RATE_HZ, 0.4)).toArray();
    double[] opposed = Arrays.stream(wave).map(value -> -0.6 * value).toArray();
    Averages map =
        Averages.of(
            Toy.epochs(List.of(Maps.stacked(List.of(opposed, wave, opposed))), 3, new int[1]),
            trial -> true);
    ClassMaps maps = ClassMaps.of("standard", map, true);
    assertThat(maps.mainPeak().sample()).isEqualTo(8);
    assertThat(maps.strongestChannels(maps.mainPeak(), 3)).startsWith(1);
  }

  private static double bell(double seconds, double centre) {
    return Math.exp(-0.5 * Math.pow((seconds - centre) / 0.04, 2));
  }

  /** Correlated over time and channels, and of a size that differs by subject. */
  private static float[] smoothNoise(Random random) {
    float[] map = new float[4 * 16];
    double size = Math.exp(0.5 * random.nextGaussian());
    for (int cell = 0; cell < map.length; cell++) {
      map[cell] =
          (float)
              (size * random.nextGaussian()
                  + (cell % 16 > 0 ? 0.6 * map[cell - 1] : 0)
                  + (cell >= 16 ? 0.3 * map[cell - 16] : 0));
    }
    return map;
  }
}
