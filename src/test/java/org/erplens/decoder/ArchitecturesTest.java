package org.erplens.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.signal.Channels;
import org.erplens.stats.score.Metrics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitecturesTest {
  /** Table 4 of Alvarado-González et al. (2021). */
  @ParameterizedTest
  @CsvSource({
    "sepconv1d,225,1361",
    "fcnn,2477,19973",
    "oclnn,1842,11762",
    "eegnet,1394,2258",
    "shallowconvnet,12082,104322",
    "deepconvnet,139877,174927",
    "bn3,44589,39489",
    "cnn1,1036922,787502",
    "ucnn1,1036922,787502",
    "cnn3,1031009,781067",
    "ucnn3,1031009,781067",
    "cnn-r,19848098,16445794"
  })
  void parametersEqualThePapers(String model, long narrow, long wide) {
    assertThat(size(model, 6, 206, 2).parameters()).isEqualTo(narrow);
    assertThat(size(model, 64, 156, 2).parameters()).isEqualTo(wide);
  }

  @Test
  void theOtherPapersSizesHold() {
    assertThat(size("eegnet-borra", 60, 100, 3).parameters()).isEqualTo(1259);
    // Manor and Geva's 64 samples end as 8, in each of 128 maps.
    assertThat(size("cnn-r-manor", 64, 64, 2).parameters())
        .isEqualTo(
            65 * 96
                + (96 * 6 + 1) * 128
                + (128 * 6 + 1) * 128
                + (8 * 128 + 1) * 2048
                + 2049 * 4096
                + 4097 * 2);
  }

  @Test
  void multiplyAddsAreThoseOfThePublishedLayers() {
    assertThat(size("eegnet", 6, 206, 2).multiplyAdds())
        .isEqualTo(8 * 6 * 206 * 64 + 16 * 206 * 6 + 2 * 16 * 51 * 16 + 96 * 2);
    assertThat(size("sepconv1d", 6, 206, 2).multiplyAdds())
        .isEqualTo(6 * 25 * 16 + 4 * 25 * 6 + 100);
  }

  @Test
  void shortTrialsAreRefusedWithTheLengthNeeded() {
    // Going back from one sample through four blocks, n becomes 2n + 4.
    assertThatThrownBy(() -> size("deepconvnet", 8, 50, 2))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("at least 76 samples");
    assertThat(Cli.ok("models", "--channels", 8, "--samples", 50, "--format", "json").out())
        .startsWith("[")
        .contains("at least 76");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lensnet",
        "lensnet-group",
        "eegnet",
        "eegnet-borra",
        "eegnet-4-2",
        "sepconv1d",
        "fcnn",
        "oclnn",
        "shallowconvnet",
        "deepconvnet",
        "bn3",
        "cnn1",
        "ucnn1",
        "cnn3",
        "ucnn3",
        "cnn-r",
        "cnn-r-manor",
        "superlet-cnn"
      })
  void learnsTheSimulatedP300(String model) {
    Trials all = Channels.eegOnly(Simulated.epochs(1, 600));
    Trials two =
        all.select(
            IntStream.range(0, all.count())
                .filter(trial -> all.table().classIndices()[trial] < 2)
                .toArray());
    two = two.withTable(two.table().withClasses(two.table().classes().subList(0, 2)));
    Trials training = two.select(IntStream.range(0, 340).toArray());
    Trials test = two.select(IntStream.range(340, two.count()).toArray());
    Tuning brief =
        new Tuning(
            Tuning.Optimizer.ADAM,
            // At twice its own rate, superlet-cnn's ReLUs die for about one seed in five.
            model.startsWith("lensnet") ? 0.01 : model.equals("superlet-cnn") ? 0.001 : 0.002,
            null,
            null,
            12,
            32,
            0,
            null,
            null,
            Tuning.Balance.WEIGHTS,
            null,
            null,
            model.startsWith("cnn-r") ? 1e-4 : null,
            null,
            null,
            null,
            model.startsWith("cnn-r") ? 0.125 : null);
    Decoder decoder =
        new DecoderSpec(model, brief, "cpu")
            .fit("fit", training, test.select(new int[0]), 1, Progress.NONE);
    double auc =
        Metrics.auc(test.table().classIndices(), decoder.probabilities(test, Progress.NONE));
    assertThat(auc).isGreaterThan(0.65);
  }

  private static DecoderKind.Size size(String model, int channels, int samples, int classes) {
    return DecoderSpec.of(model)
        .kind()
        .size(new InputShape(channels, samples, 128, classes), Tuning.NONE);
  }
}
