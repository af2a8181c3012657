package org.erplens.evaluate.timecourse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.erplens.Toy;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.signal.events.Selection;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Neighbours;
import org.erplens.stats.score.AreaUnderCurve;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Against what MNE and scikit-learn gave, as {@code test-data/timecourse/make.py} stored it. */
class TimeDecodingTest {
  private static final TimecourseSettings MATRIX = TimecourseSettings.DEFAULT.withGeneralize(true);

  private record Expected(
      List<String> channels,
      List<float[]> trials,
      int[] labels,
      List<String> subjects,
      List<String> onsets,
      List<String> conditions,
      Map<String, float[][]> maps,
      double[][] pattern,
      double[] clusterP,
      double[] clusterMasses) {}

  private static Expected expected;
  private static Epochs three;
  private static Epochs two;

  @BeforeAll
  static void read() throws IOException {
    Path file = Path.of("test-data", "timecourse", "reference.json");
    expected = Json.parse(Files.readString(file), Expected.class, file);
    List<String> classes = List.of("a", "b", "c");
    TrialTable table =
        TrialTable.ofLabels(Arrays.stream(expected.labels).mapToObj(classes::get).toList(), classes)
            .withColumn("subject", expected.subjects)
            .withColumn("onset", expected.onsets)
            .withColumn("condition", expected.conditions);
    three =
        new Epochs(
            expected.trials,
            new TimeAxis(0, 10, 9),
            expected.channels.stream().map(Channel::named).toList(),
            table,
            List.of());
    two = three.withTable(table.withClasses(classes.subList(0, 2)));
  }

  private static TimecourseSettings conditions(
      TimecourseSettings own, Selection training, Selection test) {
    return new TimecourseSettings(
        own.splits(), own.generalize(), false, training, test, 1, 10, 0, 1);
  }

  private static TimeDecoding decode(Trials trials, TimecourseSettings settings) {
    return decode(trials, settings, 1);
  }

  private static TimeDecoding decode(Trials trials, TimecourseSettings settings, int threads) {
    return TimeDecoding.of(
        trials,
        Splits.of(trials, settings.splits(), 1, Progress.NONE),
        settings,
        threads,
        Progress.NONE);
  }

  private static void assertMaps(AucMap found, String name) {
    float[][] maps = expected.maps.get(name);
    assertThat(found.bySubject()).hasSameSizeAs(maps);
    for (int subject = 0; subject < maps.length; subject++) {
      assertThat(found.bySubject().get("s" + subject))
          .as(name)
          .containsExactly(maps[subject], within(1e-5f));
    }
  }

  @Test
  void curvesAndMatricesOnPurgedBlocksAreMnes() {
    assertMaps(decode(two, TimecourseSettings.DEFAULT).curve(), "curve");
    TimeDecoding found = decode(two, MATRIX);
    assertMaps(found.curve(), "curve");
    assertMaps(found.generalization().orElseThrow(), "matrix");
  }

  @Test
  void threeClassesScoreAsTheMeanOverPairs() {
    assertMaps(decode(three, MATRIX).generalization().orElseThrow(), "three");
  }

  @Test
  void trainsInOneConditionAndTestsInAnother() {
    assertMaps(
        decode(
                two,
                conditions(
                    TimecourseSettings.DEFAULT,
                    Selection.parse("condition=x"),
                    Selection.parse("condition=y")))
            .curve(),
        "across");
    assertThatThrownBy(
            () -> decode(two, conditions(MATRIX, Selection.parse("label=a"), Selection.ALL)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("class 'b' meets --train-on");
  }

  @Test
  void subjectsWhoShareADecoderAreScoredButNotTested() {
    TimeDecoding found =
        decode(two, TimecourseSettings.DEFAULT.withSplits(SplitSettings.of(Scheme.LOSO)));
    assertMaps(found.curve(), "loso");
    assertThat(found.test()).isEqualTo(Inference.DEPENDENT);
    assertThat(found.curve().clusters()).isEmpty();
  }

  @Test
  void aSearchlightSeesAChannelAndItsNeighbours() {
    assertMaps(
        decode(two, TimecourseSettings.DEFAULT.withSearchlight(true)).searchlight().orElseThrow(),
        "searchlight");
    assertThatThrownBy(
            () -> decode(two.withChannels(Channel.numbered(5)), MATRIX.withSearchlight(true)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("no position is known for Ch1");
  }

  @Test
  void scaleogramsHaveADecoderForEachTimeAndFrequency() {
    List<float[]> planes =
        two.planes().stream()
            .flatMap(
                trial ->
                    IntStream.range(0, 5)
                        .mapToObj(
                            channel -> Arrays.copyOfRange(trial, 9 * channel, 9 * channel + 9)))
            .toList();
    // Three times at 10/3 Hz last as long as nine at 10 Hz, so the same trials are purged.
    Scaleograms folded =
        new Scaleograms(
            planes,
            new TimeAxis(0, 10 / 3.0, 3),
            List.of(2.0, 4.0, 6.0),
            "dB",
            two.channels(),
            two.table(),
            List.of());
    AucMap found = decode(folded, TimecourseSettings.DEFAULT).curve();
    assertThat(found.rows()).isEqualTo(3);
    assertMaps(found, "curve");
  }

  @Test
  void patternsAreMnes() {
    TimeDecoding found = decode(two, TimecourseSettings.DEFAULT);
    for (int cell = 0; cell < 45; cell++) {
      assertThat((double) found.patterns().get(0)[cell])
          .isCloseTo(expected.pattern[cell / 9][cell % 9], within(1e-4));
    }
  }

  @Test
  void clustersAreThoseOfEverySwapWithTheShuffledMaps() {
    List<ClusterTest.Cluster> clusters =
        Inference.SUBJECTS.clusters(
            List.of(expected.maps.get("curve")),
            List.of(expected.maps.get("shuffled")),
            Neighbours.inLine(1),
            1,
            Progress.NONE);
    assertThat(clusters.stream().mapToDouble(ClusterTest.Cluster::mass).toArray())
        .containsExactly(expected.clusterMasses, within(1e-2));
    assertThat(clusters.stream().mapToDouble(ClusterTest.Cluster::pValue).toArray())
        .containsExactly(expected.clusterP, within(1e-9));
    boolean[] mask = decode(two, TimecourseSettings.DEFAULT).curve().mask();
    assertThat(mask[4]).isTrue();
    assertThat(mask[1]).isFalse();
  }

  @Test
  void threadsAndOffsetsChangeNothingAndAFlatChannelLittle() {
    TimecourseSettings loso = MATRIX.withSplits(SplitSettings.of(Scheme.LOSO)).withAverage(2, 2);
    assertThat(decode(two, loso, 8).generalization().orElseThrow().mean())
        .containsExactly(decode(two, loso, 1).generalization().orElseThrow().mean());
    List<float[]> planes = new ArrayList<>();
    for (float[] trial : two.planes()) {
      float[] wider = Arrays.copyOf(trial, 54);
      IntStream.range(0, 54).forEach(cell -> wider[cell] += 3000);
      planes.add(wider);
    }
    Epochs raised = new Epochs(planes, two.time(), Channel.numbered(6), two.table(), List.of());
    float[] plain = decode(two, MATRIX).curve().mean();
    assertThat(decode(raised.selectChannels(new int[] {0, 1, 2, 3, 4}), MATRIX).curve().mean())
        .containsExactly(plain, within(0.002f));
    // It counts among the features, and so changes the shrinkage, as in scikit-learn.
    assertThat(decode(raised, MATRIX).curve().mean()).containsExactly(plain, within(0.04f));
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void everySchemeFindsTheEffectWhenItIsThere(Scheme scheme) {
    Epochs study =
        Toy.with(
            Toy.with(
                Toy.with(two, "run", trial -> "r" + trial / 20 % 2),
                "session",
                trial -> "v" + trial / 30 % 2),
            "experiment",
            trial -> "e" + trial / 180);
    float[] curve =
        decode(
                study,
                TimecourseSettings.DEFAULT.withSplits(
                    new SplitSettings(scheme, 3, 2, 0.3, "condition", false)))
            .curve()
            .mean();
    assertThat(curve[4]).isGreaterThan(0.7f);
    assertThat(curve[0]).isBetween(0.35f, 0.65f);
  }

  @Test
  void labelsOfSubjectsAreScoredByFoldAndShuffledWhole() {
    Epochs groups = Toy.with(two, "label", trial -> trial / 60 % 2 == 0 ? "a" : "b");
    TimeDecoding found = decode(groups, TimecourseSettings.DEFAULT.withPermutations(19));
    assertThat(found.curve().bySubject().keySet())
        .containsExactly("subject fold 1", "subject fold 2", "subject fold 3");
    assertThat(found.curve().significant()).isEmpty();
  }

  @Test
  void shuffledLabelsTestOneSubject() {
    Epochs one = two.select(two.table().where("subject", "s0"));
    assertThat(decode(one, MATRIX).test()).isEqualTo(Inference.TOO_FEW_SUBJECTS);
    boolean[] mask = decode(one, TimecourseSettings.DEFAULT.withPermutations(99)).curve().mask();
    assertThat(mask[4]).isTrue();
    assertThat(mask[0]).isFalse();
  }

  @Test
  void pseudoTrialsAreMeansOfEqualCountsFromOneSide() {
    // Each trial is 1 at its own place, so an average tells what it was made of.
    List<float[]> marks =
        IntStream.range(0, 40)
            .mapToObj(
                trial -> {
                  float[] mark = new float[40];
                  mark[trial] = 1;
                  return mark;
                })
            .toList();
    int[] labels = IntStream.range(0, 40).map(trial -> trial % 4 == 0 ? 1 : 0).toArray();
    Epochs epochs =
        new Epochs(
            marks,
            new TimeAxis(0, 10, 40),
            Channel.numbered(1),
            TrialTable.ofLabels(
                Arrays.stream(labels).mapToObj(String::valueOf).toList(), List.of("0", "1")),
            List.of());
    PseudoTrials drawn =
        PseudoTrials.draw(
            Features.of(epochs, labels),
            new Split(
                IntStream.range(0, 28).toArray(), Map.of("", IntStream.range(28, 40).toArray()), 1),
            3,
            new SplittableRandom(1));
    assertThat(drawn.features().labels()).containsExactly(0, 0, 1, 1, 0, 1);
    List<Integer> used = new ArrayList<>();
    for (int average = 0; average < 6; average++) {
      float[] mean = drawn.features().trials().trial(average);
      int label = drawn.features().labels()[average];
      boolean trains = average < drawn.split().training().length;
      List<Integer> members =
          IntStream.range(0, 40).filter(trial -> mean[trial] == 1f / 3).boxed().toList();
      assertThat(members)
          .hasSize(3)
          .allMatch(trial -> labels[trial] == label && (trial < 28) == trains);
      used.addAll(members);
    }
    assertThat(used).doesNotHaveDuplicates();
  }

  @Test
  void averagingRaisesTheAucOfAnEffectAlone() {
    TimecourseSettings three =
        TimecourseSettings.DEFAULT.withSplits(
            new SplitSettings(Scheme.BLOCKS, 3, 1, 0.2, "", false));
    float[] averaged = decode(two, three.withAverage(3, 10)).curve().mean();
    assertThat(averaged[4]).isGreaterThan(decode(two, three).curve().mean()[4] + 0.03f);
    assertThat(averaged[0]).isBetween(0.35f, 0.65f);
    assertThatThrownBy(() -> decode(two, three.withAverage(12, 1)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("Lower --average");
  }

  @Test
  void theAucCountsTiesAsHalf() {
    SplittableRandom random = new SplittableRandom(3);
    for (int round = 0; round < 300; round++) {
      float[] scores = new float[2 + random.nextInt(40)];
      IntStream.range(0, scores.length)
          .forEach(at -> scores[at] = random.nextInt(4) * (random.nextBoolean() ? 1f : -1f));
      int first = 1 + random.nextInt(scores.length - 1);
      double wins = 0;
      for (int pair = 0; pair < first * (scores.length - first); pair++) {
        wins += (1 + Math.signum(scores[pair % first] - scores[first + pair / first])) / 2;
      }
      assertThat(new AreaUnderCurve(scores.length).of(scores, 0, first, first, scores.length))
          .isCloseTo(wins / first / (scores.length - first), within(1e-12));
    }
  }
}
