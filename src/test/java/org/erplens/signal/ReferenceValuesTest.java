package org.erplens.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against SciPy and MNE; see test-data/signal/make.py. The signal's values reach about 100. */
class ReferenceValuesTest {
  private static final Path FILE = Path.of("test-data/signal/reference.npz");
  private static final Preprocessing NOTHING =
      Preprocessing.DEFAULT.with(Filtering.NONE).with(Resampling.NONE);

  private static float[] values(String name) {
    double[] numbers = Npz.numbers(FILE, name);
    float[] values = new float[numbers.length];
    IntStream.range(0, values.length).forEach(index -> values[index] = (float) numbers[index]);
    return values;
  }

  private static Recording wave() {
    List<Event> events =
        IntStream.of(20, 301, 777, 1400)
            .mapToObj(sample -> new Event(sample / 250.0, "1"))
            .toList();
    return new Recording(values("wave"), 250, Channel.numbered(1), events);
  }

  private static Recording scalp() {
    List<String> names = Montage.cap("10-20");
    double[] places = Npz.numbers(FILE, "positions");
    List<Channel> channels =
        IntStream.range(0, names.size())
            .mapToObj(
                index ->
                    Channel.named(names.get(index))
                        .withPosition(
                            Position.towards(
                                places[3 * index], places[3 * index + 1], places[3 * index + 2])))
            .toList();
    return new Recording(values("scalp"), 250, channels, List.of());
  }

  private static float[] run(Preprocessing settings, Recording recording) {
    return new Pipeline(settings, 1, Progress.NONE).continuous(recording).recording().samples();
  }

  @ParameterizedTest
  @CsvSource({"band, 0.5, 20, 4", "narrow_band, 0.01, 45, 3", "high, 0.1, 0, 4", "low, 0, 30, 5"})
  void butterworthEqualsSosfiltfilt(String name, double low, double high, int order) {
    assertThat(run(NOTHING.with(new Filtering(low, high, order, List.of(), true)), wave()))
        .containsExactly(values(name), within(1e-4f));
  }

  @Test
  void notchEqualsIirnotch() {
    assertThat(run(NOTHING.with(new Filtering(0, 0, 4, List.of(50.0), false)), wave()))
        .containsExactly(values("notch"), within(1e-4f));
  }

  @ParameterizedTest
  @CsvSource({"125, 1e-4", "128, 0.06", "100, 0.06", "400, 0.06"})
  void resamplingEqualsResamplePoly(int rateHz, float tolerance) {
    assertThat(run(NOTHING.with(Resampling.to(rateHz)), wave()))
        .containsExactly(values("rate_" + rateHz), within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({"epochs, NONE", "epochs_detrended, LINEAR"})
  void epochsEqualMnes(String name, Epoching.Detrend detrend) {
    Epoching epoching =
        new Epoching(new Interval(-0.2, 0.8), true, new Interval(-0.2, 0), false, detrend);
    Cut cut = new Pipeline(NOTHING.with(epoching), 1, Progress.NONE).cut(wave());
    FloatBuffer joined = FloatBuffer.allocate(500);
    cut.epochs().planes().forEach(joined::put);
    assertThat(joined.array()).containsExactly(values(name), within(1e-4f));
    assertThat(cut.dropped()).hasSize(2);
  }

  @Test
  void interpolationEqualsMnes() {
    Cleaning cleaning =
        new Cleaning(
            List.of(),
            0,
            List.of(),
            List.of(),
            "",
            Cleaning.BadChannels.MARKED,
            List.of("C3", "O2"),
            false);
    assertThat(run(NOTHING.with(cleaning), scalp()))
        .containsExactly(values("interpolated"), within(1e-3f));
  }

  @Test
  void averageReferenceWithRecoveryEqualsMnes() {
    Cleaning cleaning =
        new Cleaning(
            List.of(),
            0,
            List.of(),
            Cleaning.AVERAGE,
            "CPz",
            Cleaning.BadChannels.MARKED,
            List.of(),
            false);
    assertThat(run(NOTHING.with(cleaning), scalp()))
        .containsExactly(values("average"), within(1e-4f));
  }

  @Test
  void scalesByTheMedianAbsoluteDeviation() {
    assertThat(run(NOTHING.with(Normalization.SUBJECT_MAD), wave())[7])
        .isCloseTo(values("wave")[7] / values("deviation")[0], within(1e-5f));
  }
}
