package org.erplens.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.Shared;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.signal.superlet.ScaleogramEdges;
import org.erplens.signal.superlet.TimeResolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuperletTest {
  private static final double RATE_HZ = 500;

  private static Epochs epochs(double[] signal, double rateHz) {
    float[] plane = new float[signal.length];
    IntStream.range(0, plane.length).forEach(sample -> plane[sample] = (float) signal[sample]);
    return new Epochs(
        List.of(plane),
        new TimeAxis(-0.5, rateHz, plane.length),
        Channel.numbered(1),
        TrialTable.ofLabels(List.of("a"), List.of()),
        List.of());
  }

  private static Pipeline pipeline(SuperletSettings settings) {
    return new Pipeline(
        Preprocessing.DEFAULT.with(Filtering.NONE).with(Resampling.NONE).withScaleogram(settings),
        2,
        Progress.NONE);
  }

  private static Scaleograms transform(Epochs epochs, SuperletSettings settings) {
    return (Scaleograms) pipeline(settings).finish(Cut.of(epochs));
  }

  /** The definition, term by term. */
  private static double direct(
      float[] signal, int time, double hz, double cycles, double order, boolean additive) {
    double logarithm = 0;
    for (int index = 0; index < order - 1e-9; index++) {
      double deviation = (additive ? cycles + index : cycles * (index + 1)) / (5 * hz);
      int half = (int) (Math.round(6 * deviation * RATE_HZ) / 2);
      double sum = 0;
      double re = 0;
      double im = 0;
      for (int tap = -half; tap <= half; tap++) {
        double bell = Math.exp(-4.5 * tap * tap / half / half);
        sum += bell;
        if (time - tap >= 0 && time - tap < signal.length) {
          re += signal[time - tap] * bell * Math.cos(2 * Math.PI * hz * tap / RATE_HZ);
          im += signal[time - tap] * bell * Math.sin(2 * Math.PI * hz * tap / RATE_HZ);
        }
      }
      logarithm += Math.min(1, order - index) * Math.log(2 * (re * re + im * im) / (sum * sum));
    }
    return Math.exp(logarithm / order);
  }

  private static double[] signal(String kind, int samples) {
    Random random = new Random(3);
    return IntStream.range(0, samples)
        .mapToDouble(
            sample ->
                switch (kind) {
                  case "noise" -> random.nextGaussian();
                  case "offset and hum" ->
                      5000
                          + 300 * Math.sin(2 * Math.PI * 50 * sample / RATE_HZ)
                          + random.nextGaussian();
                  case "burst" ->
                      (Math.abs(sample - 200) < 40
                              ? Math.sin(2 * Math.PI * 19 * sample / RATE_HZ)
                              : 0)
                          + 1e-7 * random.nextGaussian();
                  default -> Math.sin(2 * Math.PI * 19 * sample / RATE_HZ);
                })
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "noise, 500, 5, 8, 8, false",
    "noise, 333, 3, 1, 11.5, false",
    "noise, 2100, 3, 2.5, 4, true",
    "noise, 7, 3, 1, 1, false",
    "offset and hum, 500, 3, 3, 3, false",
    "burst, 500, 3, 8, 8, false",
    "sine, 500, 7, 1, 1, false"
  })
  void equalsTheDirectConvolution(
      String kind, int samples, double cycles, double low, double high, boolean additive) {
    List<Double> frequencies = List.of(1.3, 7.0, 19.0, 43.0, 190.0);
    Epochs epochs = epochs(signal(kind, samples), RATE_HZ);
    float[] actual =
        transform(
                epochs,
                new SuperletSettings(
                    frequencies,
                    cycles,
                    low,
                    high,
                    additive,
                    SuperletSettings.Unit.POWER,
                    null,
                    0,
                    true,
                    false,
                    false))
            .plane(0, 0);
    for (int row = 0; row < frequencies.size(); row++) {
      double peak = 0;
      double worst = 0;
      for (int time = 0; time < samples; time += row == 0 ? 13 : 3) {
        double expected =
            direct(
                epochs.trial(0),
                time,
                frequencies.get(row),
                cycles,
                low + (high - low) * row / 4,
                additive);
        peak = Math.max(peak, expected);
        worst = Math.max(worst, Math.abs(actual[row * samples + time] - expected));
      }
      assertThat(worst / peak).as(frequencies.get(row) + " Hz").isLessThan(1e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "adaptive", "wavelet"})
  void matchesTheAuthorsImplementation(String name) {
    Path file = Shared.path("reference/superlet.npz");
    double[] orders = Npz.numbers(file, name + "_orders");
    SuperletSettings settings =
        SuperletSettings.power(
            Arrays.stream(Npz.numbers(file, name + "_freqs")).boxed().toList(),
            Npz.numbers(file, name + "_cycles")[0],
            orders[0],
            orders[orders.length - 1]);
    double[] expected = Npz.numbers(file, name + "_power");
    float[] actual =
        transform(
                epochs(Npz.numbers(file, name + "_signal"), Npz.numbers(file, name + "_sfreq")[0]),
                settings)
            .plane(0, 0);
    assertThat(actual).hasSameSizeAs(expected);
    double worst =
        IntStream.range(0, expected.length)
            .mapToDouble(index -> Math.abs(actual[index] - expected[index]))
            .max()
            .orElseThrow();
    assertThat(worst / Arrays.stream(expected).max().orElseThrow()).isLessThan(1e-4);
  }

  @Test
  void aRecordingLendsTheSignalBeyondTheTrial() {
    float[] samples = epochs(signal("noise", 4000), RATE_HZ).trial(0);
    Recording recording =
        new Recording(
            samples, RATE_HZ, Channel.numbered(1), List.of(new Event(0.2, "a"), new Event(4, "a")));
    List<Double> frequencies = List.of(2.0, 23.0);
    Pipeline pipeline = pipeline(SuperletSettings.power(frequencies, 3, 4, 4));
    Scaleograms scaleograms = (Scaleograms) pipeline.finish(pipeline.cut(recording));
    for (int trial = 0; trial < 2; trial++) {
      for (int row = 0; row < 2; row++) {
        for (int time : new int[] {0, 150, 399}) {
          assertThat((double) scaleograms.plane(trial, 0)[row * 400 + time])
              .isCloseTo(
                  direct(
                      samples, (trial == 0 ? 100 : 2000) + time, frequencies.get(row), 3, 4, false),
                  withinPercentage(0.05));
        }
      }
    }
    assertThat(ScaleogramEdges.of(scaleograms)).isEmpty();
  }

  @Test
  void theResolutionIsWhereAnImpulseHasHalfItsPower() {
    double[] impulse = new double[1000];
    impulse[500] = 1;
    Scaleograms scaleograms =
        transform(epochs(impulse, RATE_HZ), SuperletSettings.power(List.of(6.0), 5, 2.5, 2.5));
    int away = (int) Math.round(RATE_HZ * TimeResolution.of(scaleograms).orElseThrow().get(0));
    float[] power = scaleograms.plane(0, 0);
    assertThat(power[500 + away] / power[500]).isCloseTo(0.5f, within(0.01f));
  }

  @Test
  void theMarkedEdgesAreWhereASineIsDimmed() {
    Scaleograms scaleograms =
        transform(
            epochs(signal("sine", 1000), RATE_HZ), SuperletSettings.power(List.of(19.0), 5, 4, 4));
    boolean[] edges = ScaleogramEdges.of(scaleograms).orElseThrow();
    assertThat(edges).contains(true, false);
    for (int time = 0; time < edges.length; time++) {
      assertThat(scaleograms.plane(0, 0)[time] / 0.5)
          .isBetween(edges[time] ? 0 : 0.87, edges[time] ? 0.93 : 1.01);
    }
  }

  @Test
  void givesAmplitudeAndDecibelsAtFewerTimePoints() {
    double[] sine = signal("sine", 1000);
    IntStream.range(0, 1000).forEach(sample -> sine[sample] *= sample < 500 ? 3 : 30);
    Function<SuperletSettings.Unit, Scaleograms> inUnit =
        unit ->
            transform(
                epochs(sine, RATE_HZ),
                new SuperletSettings(
                    List.of(19.0), 5, 1, 1, false, unit, new Interval(-0.2, 0), 100, true));
    Scaleograms amplitude = inUnit.apply(SuperletSettings.Unit.AMPLITUDE);
    assertThat(amplitude.time()).isEqualTo(new TimeAxis(-0.5, 50, 100));
    assertThat(amplitude.plane(0, 0)[75]).isCloseTo(30, within(0.05f));
    assertThat(inUnit.apply(SuperletSettings.Unit.DB).plane(0, 0)[75]).isCloseTo(20, within(0.02f));
  }

  @Test
  void spacesFrequenciesLogarithmically() {
    assertThat(
            SuperletSettings.parseFrequencies("2:32:5", true).stream()
                .mapToDouble(hz -> hz)
                .toArray())
        .containsExactly(new double[] {2, 4, 8, 16, 32}, within(1e-9));
  }

  @Test
  void refusesFrequenciesAboveNyquist() {
    assertThatThrownBy(
            () ->
                transform(
                    epochs(new double[100], 50),
                    SuperletSettings.power(List.of(10.0, 26.0), 3, 1, 1)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("Nyquist");
  }

  @Test
  void refusesAJobBeyondMemoryBeforeItStarts() {
    Epochs one = epochs(new double[10_000], RATE_HZ);
    Epochs many = one.select(new int[100_000]);
    assertThatThrownBy(
            () ->
                transform(
                    many,
                    SuperletSettings.power(
                        SuperletSettings.parseFrequencies("10:100:1000", false), 3, 1, 1)))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("100000 trials", " MB", "--time-points");
  }
}
