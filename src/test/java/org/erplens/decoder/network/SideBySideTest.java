package org.erplens.decoder.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.decoder.Bumps;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Diverged;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Transfers;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The way of training that suits a GPU, run on the CPU and held to the CPU's own. */
class SideBySideTest {
  static Stream<String> networks() {
    return Plugins.all(DecoderKind.class).stream()
        .filter(Architecture.class::isInstance)
        .map(kind -> Plugins.about(kind).name());
  }

  /** Folds of unequal size, with dropout, shifts, class weights and validation trials. */
  @ParameterizedTest
  @MethodSource("networks")
  void eachNetworkEndsWhereItWouldAlone(String name) {
    Architecture architecture = (Architecture) DecoderSpec.of(name).kind();
    int classes = name.length() % 2 + 2;
    List<FitJob> jobs = jobs(tuning(2, 8, 0), classes, 23, 19, 23, 12);
    Epochs test = Bumps.epochs(5, 3, 128, classes, 99);
    List<Supplier<Decoder>> together = architecture.train(jobs, true, Progress.NONE);
    for (int index = 0; index < jobs.size(); index++) {
      agree(together.get(index).get(), architecture.fit(jobs.get(index), Progress.NONE), test);
    }
  }

  @Test
  void eachNetworkStopsAtItsOwnBestPass() {
    Architecture architecture = (Architecture) DecoderSpec.of("sepconv1d").kind();
    List<FitJob> jobs = jobs(tuning(60, 8, 2), 2, 22, 23, 24, 21);
    List<Decoder> together =
        architecture.train(jobs, true, Progress.NONE).stream().map(Supplier::get).toList();
    assertThat(together.stream().map(decoder -> decoder.curve().size()).distinct())
        .hasSizeGreaterThan(1);
    for (int index = 0; index < jobs.size(); index++) {
      agree(
          together.get(index),
          architecture.fit(jobs.get(index), Progress.NONE),
          Bumps.epochs(5, 3, 128, 2, 99));
    }
  }

  @Test
  void aNetworkThatDivergesLeavesItsNeighboursAlone() {
    Architecture architecture = (Architecture) DecoderSpec.of("eegnet").kind();
    List<FitJob> jobs = jobs(tuning(2, 8, 0), 2, 20, 20);
    jobs.get(0).validation().trial(0)[0] = Float.NaN;
    List<Supplier<Decoder>> together = architecture.train(jobs, true, Progress.NONE);
    assertThatThrownBy(together.get(0)::get).isInstanceOf(Diverged.class);
    agree(
        together.get(1).get(),
        architecture.fit(jobs.get(1), Progress.NONE),
        jobs.get(1).validation());
  }

  @ParameterizedTest
  @MethodSource("networks")
  void noStepCopiesAnythingToOrFromTheDevice(String name) {
    assertThat(transfersOfAPass(name, 3, true)).isEqualTo(transfersOfAPass(name, 12, true));
    assertThat(transfersOfAPass(name, 3, false))
        .isGreaterThanOrEqualTo(transfersOfAPass(name, 12, false) + 3 * 3);
  }

  @Test
  void theBenchmarkFindsBothWaysAgreeing() {
    Table table = DeviceBenchmark.of("cpu", 2, 2, Progress.NONE);
    assertThat(table.rows().get(table.rows().size() - 1).get(1).toString())
        .startsWith("They agree");
  }

  /** Those of the second of three passes over 12 trials. */
  private static long transfersOfAPass(String name, int batchSize, boolean onDevice) {
    List<Long> made = new ArrayList<>();
    Progress counting =
        new ForwardingProgress(Progress.NONE) {
          @Override
          public void passEnded(String fit, PassLoss loss) {
            made.add(Transfers.made());
          }
        };
    ((Architecture) DecoderSpec.of(name).kind())
        .train(jobs(tuning(3, batchSize, 0), 2, 12), onDevice, counting);
    return made.get(1) - made.get(0);
  }

  private static void agree(Decoder actual, Decoder expected, Trials test) {
    double[][] logits = expected.logits(test, Progress.NONE);
    double[][] found = actual.logits(test, Progress.NONE);
    IntStream.range(0, logits.length)
        .forEach(trial -> assertThat(found[trial]).containsExactly(logits[trial], within(1e-3)));
    assertThat(actual.curve()).hasSameSizeAs(expected.curve());
    for (int pass = 0; pass < expected.curve().size(); pass++) {
      assertThat(actual.curve().get(pass).training())
          .isCloseTo(expected.curve().get(pass).training(), within(1e-3));
      assertThat(actual.curve().get(pass).validation())
          .isCloseTo(expected.curve().get(pass).validation(), within(1e-3));
    }
  }

  private static List<FitJob> jobs(Tuning tuning, int classes, int... sizes) {
    return IntStream.range(0, sizes.length)
        .mapToObj(
            index ->
                new FitJob(
                    "fit " + index,
                    Bumps.epochs(sizes[index], 3, 128, classes, index),
                    Bumps.epochs(6 + index, 3, 128, classes, 50 + index),
                    tuning,
                    index,
                    "cpu",
                    null))
        .toList();
  }

  /** Plain gradient descent, since Adam turns the rounding of a zero gradient into a full step. */
  private static Tuning tuning(int passes, int batchSize, int patience) {
    return new Tuning(
        Tuning.Optimizer.SGD,
        patience > 0 ? 0.05 : 0.002,
        Tuning.Schedule.ONE_CYCLE,
        0.01,
        passes,
        batchSize,
        patience,
        null,
        0.2,
        Tuning.Balance.WEIGHTS,
        null,
        true,
        null,
        null,
        null,
        null,
        1.0 / 32);
  }
}
