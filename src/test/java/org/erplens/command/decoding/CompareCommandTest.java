package org.erplens.command.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import org.erplens.Cli;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  @Test
  void givenOptionsWin() {
    CompareCommand command = new CompareCommand();
    command
        .with("recipe", "alvarado2021")
        .with("models", "eegnet,lda")
        .with("scheme", "leave-two-out")
        .with("passes", 3)
        .prepare();
    assertThat(command.plan().plan().contenders())
        .hasSize(2)
        .allMatch(one -> one.settings().equals(SplitSettings.of(Scheme.LEAVE_TWO_OUT)));
    assertThat(command.values()).containsEntry("passes", "3").containsEntry("batch-size", "256");
  }

  @Test
  void aSweepChangesOnlyItsOptions() {
    CompareCommand command = new CompareCommand();
    command
        .with("recipe", "alvarado2021")
        .with("model", "sepconv1d")
        .with("scheme", "kfold")
        .with("sweep", "filters=1,8")
        .prepare();
    assertThat(
            command.plan().plan().contenders().stream().map(one -> one.spec().tuning().filters()))
        .containsExactly(1, 8);
    assertThat(command.plan().plan().contenders())
        .allMatch(one -> one.spec().tuning().batchSize() == 256 && one.settings().repeats() == 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model | swfp | Both --model and --models",
        "scheme | kfold | Both --scheme and --schemes",
        "sweep | passes=1,2;passes=3 | once for each"
      })
  void noOptionIsDroppedInSilence(String flag, String value, String reason) {
    assertThat(
            Cli.refusal(
                "compare",
                "--models",
                "lda,eegnet",
                "--schemes",
                "blocks,loso",
                "--" + flag,
                value))
        .contains(reason);
  }
}
