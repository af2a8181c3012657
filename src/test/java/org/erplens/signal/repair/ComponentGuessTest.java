package org.erplens.signal.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.Simulated;
import org.erplens.data.Channel;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.signal.Channels;
import org.erplens.signal.Filtering;
import org.erplens.signal.filter.TimeFilter;
import org.erplens.simulate.SimulationSettings;
import org.junit.jupiter.api.Test;

/**
 * The property {@code erplens.recordings} sets how many are simulated; the manual's figures are of
 * 20.
 */
class ComponentGuessTest {
  private static final double RATE_HZ = 128;

  @Test
  void artifactsAreNamedAndTheBrainIsNot() {
    int recordings = Integer.getInteger("erplens.recordings", 2);
    Map<String, Integer> right = new TreeMap<>();
    int others = 0;
    int suspected = 0;
    for (int seed = 0; seed < recordings; seed++) {
      Map<String, double[]> sources = new TreeMap<>();
      IndependentComponents all =
          new IndependentComponents(
              disturbed(seed, sources), IndependentComponents.MOST, 1, Progress.NONE);
      sources.replaceAll((kind, source) -> highPassed(source));
      for (int component = 0; component < all.count(); component++) {
        double[] course = all.course(component);
        String truth =
            sources.keySet().stream()
                .filter(
                    kind ->
                        Math.abs(new PearsonsCorrelation().correlation(course, sources.get(kind)))
                            > 0.6)
                .findFirst()
                .orElse("");
        String guess = all.guess(component).map(ComponentGuess::kind).orElse("");
        if (truth.isEmpty()) {
          others++;
          suspected += guess.isEmpty() ? 0 : 1;
        } else {
          right.merge(truth, guess.equals(truth) ? 1 : 0, Integer::sum);
        }
      }
    }
    System.out.println(
        "Named rightly in "
            + recordings
            + ": "
            + right
            + "; other components with a suggestion: "
            + suspected
            + " of "
            + others);
    assertThat(right)
        .hasSize(6)
        .allSatisfy(
            (kind, count) -> assertThat(count).as(kind).isGreaterThanOrEqualTo(recordings / 2));
    assertThat(suspected).isLessThanOrEqualTo(others / 10);
  }

  private static double[] highPassed(double[] source) {
    float[] samples = new float[source.length];
    IntStream.range(0, source.length).forEach(at -> samples[at] = (float) source[at]);
    Recording one = new Recording(samples, RATE_HZ, Channel.numbered(1), List.of());
    return Channels.row(
        new TimeFilter(Filtering.band(1, 0), RATE_HZ, RATE_HZ, Progress.NONE)
            .apply(one, new int[] {0}, 1, Progress.NONE),
        0,
        1);
  }

  /** The simulator's own blinks, and five more artifacts. */
  private static Recording disturbed(long seed, Map<String, double[]> sources) {
    SimulationSettings settings =
        SimulationSettings.DEFAULT
            .withSize(1, 120)
            .withAmplifier("10-20", RATE_HZ)
            .with(SimulationSettings.Extra.LINE_NOISE, false)
            .withSeed(seed);
    Recording raw = Simulated.recording(settings);
    sources.put(
        "blink",
        less(raw, Simulated.recording(settings.with(SimulationSettings.Extra.BLINKS, false))));

    Random random = new Random(seed);
    int length = raw.length();
    double[] gaze = random.doubles(length / 200 + 1, -40, 40).toArray();
    double[] white = random.doubles(length + 1, -30, 30).toArray();
    double beat = RATE_HZ * (0.7 + 0.3 * random.nextDouble());
    sources.put("eye movement", over(length, at -> gaze[at / 200]));
    sources.put(
        "muscle", over(length, at -> (at / 300 % 3 == 0 ? 1 : 0.1) * (white[at + 1] - white[at])));
    sources.put(
        "heart",
        over(
            length,
            at -> 60 * Math.exp(-Math.pow(((at + 8 * Math.sin(at / 90.0)) % beat - 10) / 2, 2))));
    sources.put("line noise", over(length, at -> 10 * Math.sin(2 * Math.PI * 50 * at / RATE_HZ)));
    sources.put(
        "one channel", over(length, at -> at / 40 % 23 == 0 ? 80 * Math.exp(-(at % 40) / 8.0) : 0));
    float[] samples = raw.samples().clone();
    for (int row = 0; row < raw.channels().size(); row++) {
      Channel channel = raw.channels().get(row);
      Position place = Montage.position(channel).orElseThrow();
      Map<String, Double> weights =
          Map.of(
              "eye movement",
              place.x() * Math.max(0, place.y() + 0.3),
              "muscle",
              Math.exp(5 * (place.cosine(Montage.standard("T8").orElseThrow()) - 1)),
              "line noise",
              random.nextDouble(),
              "heart",
              0.5 * (place.x() + place.y()),
              "one channel",
              channel.name().equals("P3") ? 1.0 : 0.0);
      int first = row * length;
      weights.forEach(
          (kind, weight) ->
              IntStream.range(0, length)
                  .forEach(at -> samples[first + at] += (float) (weight * sources.get(kind)[at])));
    }
    return raw.withSamples(samples, raw.channels());
  }

  private static double[] less(Recording with, Recording without) {
    return over(with.length(), at -> with.samples()[at] - without.samples()[at]);
  }

  private static double[] over(int length, IntToDoubleFunction value) {
    return IntStream.range(0, length).mapToDouble(value).toArray();
  }
}
