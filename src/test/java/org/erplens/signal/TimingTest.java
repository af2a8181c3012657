package org.erplens.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.explain.Maps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimingTest {
  private static final Preprocessing UNFILTERED = Preprocessing.DEFAULT.with(Filtering.NONE);

  private static Recording recording(
      int length, double rateHz, IntToDoubleFunction value, List<Integer> gaps, int... onsets) {
    float[] samples = new float[length];
    IntStream.range(0, length)
        .forEach(sample -> samples[sample] = (float) value.applyAsDouble(sample));
    List<Event> events =
        Arrays.stream(onsets).mapToObj(onset -> new Event(onset / rateHz, "a")).toList();
    return new Recording(samples, rateHz, Channel.numbered(1), events, gaps, List.of());
  }

  private static Cut cut(Preprocessing settings, Recording raw) {
    Pipeline pipeline = new Pipeline(settings, 1, Progress.NONE);
    return pipeline.cut(pipeline.continuous(raw).recording());
  }

  @ParameterizedTest
  @CsvSource({"250, 125", "240, 120", "256, 128", "1000, 125", "200, 128", "160, 160", "100, 100"})
  void theDefaultRateIsNear128AndNeverHigherThanTheOwn(double own, double expected) {
    assertThat(Resampling.DEFAULT.rateFor(own)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {125, 128, 64})
  void onsetsKeepTheirTimingThroughResamplingAndGaps(double rateHz) {
    int[] onsets = {401, 1003, 2506, 3107};
    IntToDoubleFunction sine = sample -> Math.sin(2 * Math.PI * 11 * sample / 500);
    Epochs epochs =
        cut(
                UNFILTERED.with(Resampling.to(rateHz)),
                recording(4000, 500, sine, List.of(2001), onsets))
            .epochs();
    for (int trial = 0; trial < onsets.length; trial++) {
      for (int sample = 0; sample < epochs.time().samples(); sample++) {
        assertThat((double) epochs.trial(trial)[sample])
            .isCloseTo(
                Math.sin(2 * Math.PI * 11 * (onsets[trial] / 500.0 + sample / rateHz)),
                within(0.005));
      }
    }
  }

  @Test
  void resamplingRemovesWhatWouldAliasAndKeepsAnOffsetFlat() {
    Recording raw =
        recording(
            4000,
            500,
            sample -> 20_000 + 10 * Math.sin(2 * Math.PI * 110 * sample / 500),
            List.of(),
            2000);
    float[] trial = cut(UNFILTERED.with(Resampling.to(128)), raw).epochs().trial(0);
    assertThat(Maps.doubles(trial))
        .satisfies(
            values ->
                assertThat(
                        Arrays.stream(values)
                            .map(value -> Math.abs(value - 20_000))
                            .max()
                            .orElseThrow())
                    .isLessThan(0.05));
  }

  @Test
  void noTrialSpansAGapAndNoFilterCrossesOne() {
    Cut cut =
        cut(
            Preprocessing.DEFAULT,
            recording(
                2000,
                250,
                sample -> sample < 1000 ? 0 : 5000,
                List.of(1000),
                800,
                802,
                1000,
                1900));
    assertThat(cut.epochs().table().numbers(TrialTable.ONSET)).containsExactly(3.2, 4);
    assertThat(cut.dropped())
        .extracting(Cut.Dropped::reason)
        .containsExactly("across a gap", "beyond the recording's start or end");
    assertThat(cut.epochs().planes())
        .allSatisfy(plane -> assertThat(plane).containsExactly(new float[100], within(1e-3f)));
  }

  @Test
  void aBaselineMayLieOutsideTheWindowAndEventsCanBeShifted() {
    Preprocessing settings =
        UNFILTERED
            .with(
                new Cleaning(
                    List.of(),
                    0.03,
                    List.of(),
                    List.of(),
                    "",
                    Cleaning.BadChannels.NONE,
                    List.of(),
                    false))
            .with(Epoching.DEFAULT.withBaseline(new Interval(-0.2, -0.1)));
    float[] trial =
        cut(settings, recording(400, 100, sample -> sample * sample, List.of(), 97))
            .epochs()
            .trial(0);
    assertThat((double) trial[0])
        .isCloseTo(
            100 * 100
                - IntStream.rangeClosed(80, 90)
                    .map(sample -> sample * sample)
                    .average()
                    .orElseThrow(),
            within(1e-3));
  }

  @Test
  void theThresholdSeesPeaksBeforeResamplingSmoothsThem() {
    Recording raw = recording(3000, 500, sample -> sample == 700 ? 150 : 0, List.of(), 500, 1500);
    Cut cut = cut(UNFILTERED.with(Resampling.to(64)).with(new Rejection(100, false, null)), raw);
    assertThat(cut.epochs().table().numbers(TrialTable.ONSET)).containsExactly(3);
    assertThat(cut.dropped()).extracting(Cut.Dropped::reason).containsExactly("beyond ±100 µV");
  }

  @ParameterizedTest
  @CsvSource({"125, 0, 0", "500, -0.2, 0", "250, -0.2, 100", "1000, 0, 100"})
  void resampledEpochsLieOnTheGridThroughZero(double ownRateHz, double fromSeconds, double limit) {
    TimeAxis own = new TimeAxis(-0.2, ownRateHz, (int) ownRateHz);
    float[] wave = new float[own.samples()];
    for (int sample = 0; sample < wave.length; sample++) {
      wave[sample] = (float) (50 * Math.sin(10 * Math.PI * own.seconds(sample)));
    }
    float[] spiked = wave.clone();
    spiked[spiked.length / 2] = 500;
    Epochs epochs =
        new Epochs(
            List.of(wave, spiked, wave),
            own,
            Channel.numbered(1),
            TrialTable.ofLabels(List.of("a", "b", "a"), List.of()),
            List.of());
    Epoching window = Epoching.DEFAULT.withWindow(new Interval(fromSeconds, 0.8));
    Preprocessing settings =
        Preprocessing.DEFAULT
            .with(Filtering.NONE)
            .with(Resampling.to(128))
            .with(window)
            .with(new Rejection(limit, false, null));

    Epochs result = new Pipeline(settings, 1, Progress.NONE).recut(epochs, false).epochs();

    assertThat(result.time().startSeconds() * 128)
        .isCloseTo(fromSeconds == 0 ? 0 : -26, within(1e-9));
    assertThat(result.count()).isEqualTo(limit > 0 ? 2 : 3);
    for (int sample = 0; sample < result.time().samples(); sample++) {
      // A grid that was only relabelled would be off by 5 µV.
      assertThat((double) result.trial(0)[sample])
          .isCloseTo(50 * Math.sin(10 * Math.PI * result.time().seconds(sample)), within(1.0));
    }
  }
}
