package org.erplens.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleogramMeansTest {
  private static final double RATE_HZ = 250;

  private static Epochs epochs(
      int count, int samples, ToDoubleBiFunction<Integer, Double> microvolts) {
    List<float[]> planes = new ArrayList<>();
    for (int trial = 0; trial < count; trial++) {
      planes.add(new float[samples]);
      for (int sample = 0; sample < samples; sample++) {
        planes.get(trial)[sample] = (float) microvolts.applyAsDouble(trial, sample / RATE_HZ);
      }
    }
    return new Epochs(
        planes,
        new TimeAxis(-0.2, RATE_HZ, samples),
        Channel.numbered(1),
        TrialTable.ofLabels(Collections.nCopies(count, "a"), List.of()),
        List.of());
  }

  private static ScaleogramMaker maker(Epochs epochs, SuperletSettings settings) {
    return new Pipeline(
            Preprocessing.DEFAULT.with(Filtering.NONE).withScaleogram(settings), 2, Progress.NONE)
        .scaleograms(Cut.of(epochs));
  }

  private static double sine(double hertz, double seconds, double phase) {
    return Math.sin(2 * Math.PI * hertz * seconds + phase);
  }

  /**
   * From MNE 1.3's tfr_array_morlet with n_cycles = 2π and zero_mean off, in which power is scaled
   * so that a unit sine has 0.5. Induced power is that of the trials less their mean. MNE's
   * wavelets end at five deviations and ours at three, which makes the difference.
   */
  @ParameterizedTest
  @CsvSource({
    "0, 150, 0.4103, 0.7545, 2.5571",
    "0, 250, 0.7705, 4.4714, 4.3988",
    "1, 150, 0.4556, 0.3859, 1.4848",
    "1, 250, 0.4558, 0.3865, 1.4872"
  })
  void atOrderOneTheyAreMnes(int row, int sample, float coherence, float evoked, float induced) {
    Epochs trials =
        epochs(
            20,
            500,
            (k, t) ->
                4 * sine(10, t, 0.1 * k) * Math.exp(-Math.pow((t - 1) / 0.3, 2))
                    + (3 + 0.2 * k) * sine(12, t, k * k)
                    + 2 * sine(24, t, 0.2 * k));
    ScaleogramMeans means =
        maker(trials, SuperletSettings.power(List.of(10.0, 25.0), 5, 1, 1)).means();
    int cell = 500 * row + sample;
    assertThat(means.coherence().plane(0, 0)[cell]).isCloseTo(coherence, within(0.005f));
    assertThat(means.evoked().plane(0, 0)[cell]).isCloseTo(evoked, withinPercentage(2));
    assertThat(means.induced().plane(0, 0)[cell]).isCloseTo(induced, withinPercentage(2));
    assertThat(means.total().plane(0, 0)[cell]).isCloseTo(evoked + induced, withinPercentage(2));
  }

  @Test
  void anOffsetGivesNoPower() {
    float[] power =
        maker(
                epochs(1, 500, (k, t) -> 15_000 + 10 * sine(10, t, 0)),
                SuperletSettings.power(List.of(2.0, 10.0, 22.0), 3, 3, 3))
            .all()
            .plane(0, 0);
    assertThat(power[250]).isLessThan(0.1f);
    assertThat(power[750]).isCloseTo(50, withinPercentage(1));
    assertThat(power[1250]).isLessThan(0.1f);
  }

  @Test
  void steadyNoiseHasNoDecibelsAgainstABaselineAtTheEdge() {
    Random random = new Random(1);
    SuperletSettings decibels =
        SuperletSettings.power(List.of(2.0, 6.0), 3, 1, 1).withUnit(SuperletSettings.Unit.DB);
    for (float level :
        maker(epochs(1500, 250, (k, t) -> random.nextGaussian()), decibels)
            .means()
            .total()
            .plane(0, 0)) {
      assertThat(level).isCloseTo(0, within(0.5f));
    }
  }

  @Test
  void oneArtifactRulesTheMeanPowerButNotTheMeanDecibels() {
    ScaleogramMeans means =
        maker(
                epochs(40, 250, (k, t) -> (k == 7 ? 100 : 1) * sine(10, t, k)),
                SuperletSettings.power(List.of(10.0), 3, 1, 1))
            .means();
    assertThat(means.ruled()).containsExactly("a");
    // A unit sine has −3 dB, and one trial in 40 has 40 dB more.
    assertThat(means.geometric().plane(0, 0)[125]).isCloseTo(-2.01f, within(0.02f));
  }

  @ParameterizedTest
  @CsvSource({"s1 s1 s2 s2, a b a b, 0", "s1 s1 s2 s2, a a b b, 20"})
  void usualPowerIsEachPersonsOwnUnlessTheLabelsBelongToPeople(
      String subjects, String labels, float apart) {
    Scaleograms power =
        maker(
                epochs(4, 250, (k, t) -> (k < 2 ? 1 : 10) * sine(10, t, 0)),
                SuperletSettings.power(List.of(10.0), 3, 1, 1))
            .all();
    Trials shown =
        Decibels.readable(
            power.withTable(
                TrialTable.ofLabels(List.of(labels.split(" ")), List.of())
                    .withColumn(TrialTable.SUBJECT, List.of(subjects.split(" ")))));
    assertThat(shown.trial(2)[125] - shown.trial(0)[125]).isCloseTo(apart, within(0.01f));
  }
}
