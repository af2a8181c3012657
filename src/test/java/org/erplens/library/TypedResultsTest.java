package org.erplens.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.Simulated;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Bumps;
import org.erplens.decoder.TrainedModel;
import org.erplens.runtime.Workers;
import org.erplens.stats.Estimate;
import org.erplens.stats.score.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedResultsTest {
  private static final Epochs TRIALS = Bumps.epochs(60, 3, 64, 2, 1);

  private static ErpLens lens(Settings.Builder settings) {
    return ErpLens.of(settings.threads(1).build()).reportingTo(Progress.NONE);
  }

  private static float[][] rows(Trials trials, int trial) {
    int samples = trials.time().samples();
    return IntStream.range(0, trials.rows())
        .mapToObj(
            row -> Arrays.copyOfRange(trials.trial(trial), row * samples, (row + 1) * samples))
        .toArray(float[][]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lensnet", "stack", "toeplitz", "powernet"})
  void anOpenPredictorGivesSeveralThreadsWhatPredictGives(String name) {
    Settings.Builder settings = Settings.builder().model(name);
    ErpLens lens = lens(name.equals("toeplitz") ? settings : settings.passes(5));
    Trials trials =
        name.equals("powernet")
            ? lens(Settings.builder().frequencies(10, 20, 2)).transform(TRIALS)
            : TRIALS;
    TrainedModel model = lens.train(trials);
    double[][] expected = lens.decode(model, trials).probabilities();
    assertThat(expected[0][1]).isNotCloseTo(expected[1][1], within(1e-4));
    try (Predictor predictor = lens.open(model)) {
      Workers.run(
          4,
          240,
          call ->
              assertThat(predictor.probabilities(rows(trials, call % 60)))
                  .containsExactly(expected[call % 60], within(1e-5)));
    }
  }

  @Test
  void aPersonOfAGroupGetsTheirOwnNetwork() {
    List<String> people = IntStream.range(0, 60).mapToObj(at -> at < 30 ? "a" : "b").toList();
    Epochs both = TRIALS.withTable(TRIALS.table().withColumn(TrialTable.SUBJECT, people));
    ErpLens lens = lens(Settings.builder().model("lensnet-group").passes(5));
    TrainedModel model = lens.train(both);
    try (Predictor own = lens.open(model, "b");
        Predictor common = lens.open(model)) {
      assertThat(own.probabilities(rows(both, 59)))
          .containsExactly(lens.decode(model, both).probabilities()[59], within(1e-5))
          .isNotEqualTo(common.probabilities(rows(both, 59)));
    }
    assertThatThrownBy(() -> lens.open(model, "c")).hasMessageContaining("none for 'c'");
  }

  @Test
  void aBadTrialIsRefusedByName(@TempDir Path folder) {
    ErpLens lens = lens(Settings.builder().passes(1));
    TrainedModel model = lens.train(TRIALS);
    Predictor predictor = lens.open(model);
    assertThatThrownBy(() -> predictor.probabilities(new float[64][3]))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("64 rows", "3 by 64", "Ch1");
    float[][] trial = rows(TRIALS, 0);
    trial[2] = new float[63];
    assertThatThrownBy(() -> predictor.probabilities(trial))
        .hasMessageContaining("Ch3 has 63 samples");
    trial[1][7] = Float.NaN;
    assertThatThrownBy(() -> predictor.probabilities(trial))
        .hasMessageContaining("Ch2 is NaN at index 7");
    predictor.close();
    predictor.close();
    assertThatThrownBy(() -> predictor.probabilities(rows(TRIALS, 0)))
        .hasMessageContaining("closed");
    lens.export(model, folder.resolve("model.onnx"));
    assertThat(folder.resolve("model.onnx")).isNotEmptyFile();
  }

  @Test
  void comparedDecodersScoreAsTheyDoAlone() {
    Epochs epochs = Simulated.epochs(2, 100);
    Ranking ranking = lens(Settings.builder().option("models", "toeplitz,lda")).compare(epochs);
    TestResult alone = lens(Settings.builder().model("lda")).crossValidate(epochs);
    assertThat(ranking.results()).extracting(TestResult::name).containsExactly("toeplitz", "lda");
    assertThat(ranking.results().get(1).metrics())
        .isEqualTo(alone.metrics())
        .containsOnlyKeys(Metric.values());
    assertThat(ranking.ranks().rows()).hasSize(2);
    assertThat(ranking.tests().rows()).isNotEmpty();
    Table scores = alone.scores();
    assertThat(alone.metrics().get(Metric.AUC))
        .isEqualTo(new Estimate(alone.auc(), scores.numbers("Low")[2], scores.numbers("High")[2]));
    assertThat(alone.pValue()).isEqualTo(scores.numbers("p")[2]);
    assertThat(alone.metricsBySubject().get(scores.column("Subject").get(1)).get(Metric.F1).value())
        .isEqualTo(scores.numbers("F1")[1]);
    assertThat(alone.heldOut().probabilities()[5][1])
        .isEqualTo(alone.predictions().column("p_target").get(5));
  }

  @Test
  void aScanPassesThroughTheTrials() {
    Recording recording = Simulated.recording(Simulated.small(1, 80));
    ErpLens lens =
        lens(
            Settings.builder()
                .model("lda")
                .addClass("standard")
                .addClass("target")
                .option("step", 1));
    TrainedModel model = lens.train(recording);
    Predictions trials = lens.decode(model, recording);
    Predictions scan = lens.scan(model, recording);
    int window = (int) Math.round(trials.table().numbers("onset")[9] * 128);
    assertThat(scan.table().numbers("time")[window]).isCloseTo(window / 128.0, within(1e-4));
    assertThat(scan.probabilities()[window])
        .containsExactly(trials.probabilities()[9], within(1e-4));
  }

  @Test
  void aColumnOfTextGivesItsNumbers() {
    Table table = new Table("", List.of("a"), List.of(List.of(2), List.of("0.5"), List.of("x")));
    assertThat(table.numbers("a")).containsExactly(2, 0.5, Double.NaN);
  }
}
