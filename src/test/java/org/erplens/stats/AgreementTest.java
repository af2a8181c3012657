package org.erplens.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.Reference;
import org.erplens.Simulated;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Metrics;
import org.erplens.stats.score.Predicted;
import org.erplens.stats.score.Reliability;
import org.erplens.stats.score.Roc;
import org.erplens.stats.score.ScoreSheet;
import org.erplens.stats.score.Scores;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.junit.jupiter.api.Test;

class AgreementTest {
  @Test
  void reliabilityWeighsTheClassesAlike() {
    // A quarter are targets. At 0.25 lie 90 of the 120 standards and 10 of the 40 targets.
    int[] labels = IntStream.range(0, 160).map(trial -> trial < 120 ? 0 : 1).toArray();
    double[][] probabilities = new double[160][];
    Arrays.setAll(
        probabilities,
        trial -> trial < 90 || trial >= 150 ? new double[] {0.75, 0.25} : new double[] {0.1, 0.9});
    Reliability curve =
        Reliability.of(
            List.of(new Predicted(IntStream.range(0, 160).toArray(), probabilities)), labels, 1);
    assertThat(curve.stated()).containsExactly(new double[] {0.25, 0.9}, within(1e-12));
    assertThat(curve.observed()).containsExactly(new double[] {0.25, 0.75}, within(1e-12));
  }

  @Test
  void metricsEqualScikitLearnsWithTies() throws IOException {
    for (Reference.MetricCase expected : Reference.read().metrics()) {
      int[] labels = expected.labels();
      Metrics.of(labels, expected.probabilities())
          .forEach(
              (metric, value) ->
                  assertThat(value)
                      .as(metric.key())
                      .isCloseTo(expected.metrics().get(metric.key()), within(1e-12)));
      Roc roc =
          Roc.of(
              Arrays.stream(expected.probabilities()).mapToDouble(row -> row[1]).toArray(),
              labels,
              1);
      assertThat(roc.falseAlarms()).containsExactly(expected.falseAlarms(), within(1e-12));
      assertThat(roc.hits()).containsExactly(expected.hits(), within(1e-12));

      Epochs trials = Toy.epochs(Collections.nCopies(labels.length, new float[4]), 1, labels);
      Scores scores =
          ScoreSheet.of(
                  trials,
                  Splits.of(trials, SplitSettings.of(Scheme.KFOLD), 1, Progress.NONE),
                  List.of(
                      new Predicted(
                          IntStream.range(0, labels.length).toArray(), expected.probabilities())),
                  1,
                  1,
                  Progress.NONE)
              .overall();
      assertThat(scores.confusion()).isDeepEqualTo(expected.confusion());
      assertThat(scores.pairs().values().stream().mapToDouble(Estimate::value).toArray())
          .containsExactly(expected.pairs(), within(1e-12));
      assertThat(scores.auc())
          .isStrictlyBetween(scores.get(Metric.AUC).low(), scores.get(Metric.AUC).high());
    }
  }

  @Test
  void aMissingClassHasNoMetrics() {
    assertThat(Metrics.of(new int[] {0, 0}, new double[][] {{1, 0}, {0, 1}}).values())
        .allMatch(value -> value.isNaN());
  }

  @Test
  void curvesAreReadBetweenTheirCorners() {
    Roc roc = Roc.of(new double[] {3, 2, 2, 1}, new int[] {1, 1, 0, 0}, 1);
    assertThat(roc.area()).isEqualTo(0.875);
    assertThat(DoubleStream.of(0, 0.25, 0.5, 1).map(roc::hitsAt).toArray())
        .containsExactly(0.5, 0.75, 1, 1);
  }

  @Test
  void testsEqualSciPysWithTies() throws IOException {
    Reference expected = Reference.read();
    for (Reference.Pairs pairs : expected.wilcoxon()) {
      Hypotheses.Result result = Hypotheses.wilcoxon(pairs.first(), pairs.second());
      assertThat(result.statistic()).isEqualTo(pairs.statistic());
      assertThat(result.p()).isCloseTo(pairs.p(), withinPercentage(1e-7));
    }
    Hypotheses.Result anova = Hypotheses.anova(expected.groups());
    assertThat(anova.statistic()).isCloseTo(expected.anova()[0], withinPercentage(1e-7));
    assertThat(anova.p()).isCloseTo(expected.anova()[1], withinPercentage(1e-7));
    assertThat(Hypotheses.benjaminiHochberg(expected.pValues()))
        .containsExactly(expected.adjusted(), within(1e-12));
    Estimate mean = Estimate.ofMean(expected.groups().get(0));
    assertThat(new double[] {mean.low(), mean.high()})
        .containsExactly(expected.interval(), within(1e-7));
  }

  @Test
  void aWideIntervalOverTwoSubjectsIsExplained() {
    Epochs trials = Simulated.epochs(2, 40);
    int[] labels = trials.table().classIndices();
    SplittableRandom random = new SplittableRandom(1);
    double[][] probabilities =
        Arrays.stream(labels)
            .mapToDouble(label -> 0.3 * label + 0.7 * random.nextDouble())
            .mapToObj(target -> new double[] {1 - target, target})
            .toArray(double[][]::new);
    MessageLog log = new MessageLog(Progress.NONE);
    ScoreSheet.of(
        trials,
        Splits.of(trials, SplitSettings.of(Scheme.LOSO), 1, Progress.NONE),
        List.of(new Predicted(IntStream.range(0, labels.length).toArray(), probabilities)),
        1,
        1,
        log);
    // Student's t for one degree of freedom is 12.706.
    assertThat(log.notes()).singleElement().asString().contains("only 2", "12.7 standard errors");
  }
}
