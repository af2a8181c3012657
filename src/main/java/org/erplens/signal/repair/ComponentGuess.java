package org.erplens.signal.repair;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Channel;
import org.erplens.data.Montage;
import org.erplens.data.Position;

/**
 * What an independent component may be, by rules of thumb on its scalp map, spectrum and course.
 *
 * @param kind blink, eye movement, muscle, heart, line noise or one channel
 */
public record ComponentGuess(String kind, String reason) {
  private static final int FEWEST_CHANNELS = 8;

  /** Empty for a component that no rule fits, as those of the brain should not. */
  public static Optional<ComponentGuess> of(
      double[] course, double[] pattern, List<Channel> channels, double rateHz) {
    int length = 2 * (int) Math.min(rateHz, course.length / 2.0);
    double[] density = IndependentComponents.spectrum(course, rateHz, length);
    DoubleBinaryOperator share =
        (from, to) ->
            IntStream.range(0, density.length)
                    .filter(bin -> bin * rateHz / length >= from && bin * rateHz / length < to)
                    .mapToDouble(bin -> density[bin])
                    .sum()
                / StatUtils.sum(density);
    int[] order =
        IntStream.range(0, pattern.length)
            .boxed()
            .sorted(Comparator.comparingDouble(channel -> -Math.abs(pattern[channel])))
            .mapToInt(channel -> channel)
            .toArray();
    String name = channels.get(order[0]).name();
    Position top = Montage.position(channels.get(order[0])).orElse(null);
    boolean spiky = Moments.of(course).kurtosis() > 5;
    boolean slow = share.applyAsDouble(0, 6) > 0.5;
    for (int hertz : new int[] {50, 60}) {
      if (share.applyAsDouble(hertz - 1.5, hertz + 1.5) > 0.3) {
        return guess("line noise", "Much of its power is at " + hertz + " Hz.");
      }
    }
    double beat = spiky ? beatSeconds(course, rateHz) : 0;
    if (beat > 0 && !slow) {
      return guess("heart", "Sharp peaks repeat " + Math.round(60 / beat) + " times a minute.");
    } else if (slow && top != null && top.y() > 0.4 && isLateral(pattern, channels, top)) {
      return guess("eye movement", "It is slow, and has opposite signs at the two temples.");
    } else if (slow
        && spiky
        && top != null
        && top.y() > 0.6
        && Math.abs(pattern[order[1]]) > 0.25) {
      return guess("blink", "It has single, slow, large waves at the front, most at " + name + ".");
    }
    boolean alone = pattern.length >= FEWEST_CHANNELS && Math.abs(pattern[order[1]]) < 0.2;
    if (share.applyAsDouble(20, 45) > 2 * share.applyAsDouble(1, 15)
        && (top == null || top.z() < 0.5)) {
      return guess(
          "muscle",
          "It lies at the rim, near " + name + ", and has most of its power above 20 Hz.");
    }
    return alone
        ? guess("one channel", "It is on " + name + ", and hardly on any other.")
        : Optional.empty();
  }

  private static Optional<ComponentGuess> guess(String kind, String reason) {
    return Optional.of(new ComponentGuess(kind, reason));
  }

  /** Whether the front of the other side has at least half as much, with the other sign. */
  private static boolean isLateral(double[] pattern, List<Channel> channels, Position top) {
    return IntStream.range(0, pattern.length)
        .anyMatch(
            channel -> {
              Position other = Montage.position(channels.get(channel)).orElse(null);
              return other != null
                  && other.y() > 0.4
                  && other.x() * top.x() < 0
                  && pattern[channel] < -0.5;
            });
  }

  /**
   * The interval at which the energy recurs, between 40 and 150 times a minute; 0 if it does not.
   */
  private static double beatSeconds(double[] course, double rateHz) {
    int bin = (int) Math.max(1, rateHz / 12);
    double[] energy =
        Moments.standardized(
            IntStream.range(0, course.length / bin)
                .mapToDouble(at -> StatUtils.sumSq(course, at * bin, bin))
                .toArray());
    IntToDoubleFunction likeness =
        lag ->
            Moments.meanProduct(
                Arrays.copyOf(energy, Math.max(0, energy.length - lag)),
                Arrays.copyOfRange(energy, Math.min(lag, energy.length), energy.length));
    // Bursts of a rhythm are alike at every short lag, and beats only at one.
    return IntStream.rangeClosed((int) (0.4 * rateHz / bin), (int) (1.5 * rateHz / bin))
        .filter(lag -> likeness.applyAsDouble(lag) > 0.25 && likeness.applyAsDouble(lag / 2) < 0.05)
        .mapToDouble(lag -> lag * bin / rateHz)
        .findFirst()
        .orElse(0);
  }
}
