package org.erplens.io.trigger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.io.parse.Faults;
import org.erplens.util.Text;

/**
 * Turns a value for each sample into events, whichever format held it.
 *
 * @param name of the channel, column, array or stream, for messages
 * @param mask the bits that count, or 0 for all
 */
public record TriggerLine(String name, double rateHz, int mask, Progress progress) {
  /** The column with the code as it is stored, where the label differs from that. */
  public static final String VALUE = "value";

  /** The column with the bits in which a code differs from a resting level other than 0. */
  public static final String CHANGED_BITS = "changed_bits";

  // Scaling and noise move whole codes a little.
  private static final double MOST_NOISE = 0.45;
  private static final long BYTE = 0xFF;
  // Where the bits of a second device may begin. Most labs give each device a byte.
  private static final int LOWEST_HIGH_BIT = 4;
  private static final int[] FIRST_HIGH_BITS = {
    8, 7, 6, 5, LOWEST_HIGH_BIT, 9, 10, 11, 12, 13, 14, 15, 16
  };

  /**
   * An event wherever the line leaves its resting level or takes a new code, but none at the first
   * sample.
   */
  public List<Event> events(double[] stored) {
    if (stored.length == 0) {
      return List.of();
    }
    // Plain loops, since a line has millions of samples.
    double[] values = new double[stored.length];
    double[] rounded = new double[stored.length];
    long[] codes = new long[stored.length];
    boolean nearWhole = true;
    for (int at = 0; at < stored.length; at++) {
      values[at] = Double.isFinite(stored[at]) ? stored[at] : 0;
      rounded[at] = Math.rint(values[at]);
      codes[at] = (long) rounded[at] & (mask == 0 ? -1 : Integer.toUnsignedLong(mask));
      nearWhole &= Math.abs(values[at] - rounded[at]) < MOST_NOISE;
    }
    boolean whole = nearWhole && changes(rounded) > 0;
    if (isAnalog(whole ? rounded : values) && !(whole && (mask != 0 || isDenseCodes(rounded)))) {
      return AnalogLine.events(values, rateHz, Faults.quote(name), progress);
    } else if (!whole && changes(rounded) != changes(values)) {
      return IntStream.range(1, values.length)
          .filter(at -> values[at] != values[at - 1] && values[at] != 0)
          .mapToObj(at -> new Event(at / rateHz, Text.number(values[at])))
          .toList();
    }
    return digital(Levels.of(codes, rateHz), codes);
  }

  static long changes(double[] values) {
    long changes = 0;
    for (int at = 1; at < values.length; at++) {
      changes += values[at] == values[at - 1] ? 0 : 1;
    }
    return changes;
  }

  private List<Event> digital(Levels stored, long[] codes) {
    Levels line = stored.settled();
    long lowBits =
        mask != 0 || line.runs().stream().allMatch(run -> run.code() >> LOWEST_HIGH_BIT == 0)
            ? -1
            : Arrays.stream(FIRST_HIGH_BITS)
                .mapToLong(bit -> (1L << bit) - 1)
                .filter(bits -> line.overlaps(bits) > 0)
                .findFirst()
                .orElse(-1);
    Levels low = lowBits == -1 ? line : stored.masked(lowBits).settled();
    if (low.runs().size() < stored.masked(lowBits).runs().size()) {
      progress.note(
          "The bits of "
              + Faults.quote(name)
              + " do not all switch at once, so a code that it only passes through is no event.");
    }
    long rest = low.rest();
    if (rest != 0) {
      progress.note(
          Faults.quote(name) + " rests at " + rest + ", so a return to that level is no event.");
    }
    // Inputs above the lowest byte with nothing plugged in are always high, and no part of a code.
    long idle =
        (rest & BYTE) % BYTE != 0
            ? 0
            : low.runs().stream()
                .mapToLong(Levels.Run::code)
                .filter(code -> code != 0)
                .reduce(rest & ~BYTE, (first, second) -> first & second);
    List<Event> events = new ArrayList<>();
    for (Levels.Run pulse : low.pulses(rest)) {
      Map<String, String> columns = new LinkedHashMap<>();
      if (idle != 0 || lowBits != -1) {
        columns.put(VALUE, String.valueOf(pulse.code() | (codes[pulse.start()] & ~lowBits)));
      }
      if (rest != idle) {
        columns.put(CHANGED_BITS, String.valueOf(pulse.code() ^ rest));
      }
      events.add(new Event(pulse.start() / rateHz, String.valueOf(pulse.code() & ~idle), columns));
    }
    if (lowBits != -1) {
      Levels high = stored.masked(~lowBits).settled();
      long highRest = high.longestHeld();
      long hidden =
          low.pulses(rest).stream()
              .filter(pulse -> (codes[pulse.start()] & ~lowBits) != highRest)
              .count();
      progress.warn(
          "The higher bits of "
              + Faults.quote(name)
              + " switch on their own, as buttons do, and "
              + Text.count(hidden, "event")
              + " differed from the others only in them. The bits above "
              + lowBits
              + " were read as events of their own; --trigger-mask "
              + lowBits
              + " leaves them out.");
      high.pulses(highRest)
          .forEach(
              press ->
                  events.add(
                      new Event(
                          press.start() / rateHz,
                          String.valueOf(press.code() ^ highRest),
                          Map.of(VALUE, String.valueOf(codes[press.start()])))));
    }
    return events;
  }

  /**
   * Whether brief pulses from zero follow so closely that the line is seldom still, as in a speller
   * at a low rate.
   */
  private static boolean isDenseCodes(double[] codes) {
    long pulses =
        IntStream.range(1, codes.length).filter(at -> codes[at - 1] == 0 && codes[at] != 0).count();
    return Arrays.stream(codes).allMatch(code -> code >= 0)
        && 2 * Arrays.stream(codes).filter(code -> code == 0).count() > codes.length
        && changes(codes) <= 2 * pulses + 1;
  }

  /** Whether the line hardly holds still, be it always or only during its pulses. */
  private static boolean isAnalog(double[] values) {
    long changes = changes(values);
    long away = 0;
    long departures = 0;
    for (int at = 1; at < values.length; at++) {
      away += values[at] == values[0] ? 0 : 1;
      departures += values[at - 1] == values[0] && values[at] != values[0] ? 1 : 0;
    }
    return changes > Math.max(values.length / 4, 16)
        || (changes > away / 2 && changes > 5 * departures);
  }
}
