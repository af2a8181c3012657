package org.erplens.io.trigger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.io.parse.Limits;
import org.erplens.util.Medians;

/**
 * A digital line as the codes that it holds, one after another.
 *
 * @param runs neighbours differ in their code
 */
record Levels(List<Run> runs, double rateHz) {
  /** A code, held from one sample to just before another. */
  record Run(int start, int end, long code) {
    int length() {
      return end - start;
    }
  }

  // Pulses alternate with the resting level, which so has half of all runs, less any that touch.
  private static final double RESTING_SHARE = 0.35;
  private static final double LONGEST_PULSE_SECONDS = 0.5;
  private static final double SETTLING_SECONDS = 0.001;
  private static final int MOST_STEPS = 3;

  static Levels of(long[] codes, double rateHz) {
    List<Run> runs = new ArrayList<>();
    int start = 0;
    for (int sample = 1; sample <= codes.length; sample++) {
      if (sample == codes.length || codes[sample] != codes[start]) {
        runs.add(new Run(start, sample, codes[start]));
        Limits.checkEvents(runs.size() / 2);
        start = sample;
      }
    }
    return new Levels(runs, rateHz);
  }

  /** The line with only these bits. */
  Levels masked(long bits) {
    List<Run> kept = new ArrayList<>();
    runs.forEach(run -> append(kept, new Run(run.start(), run.end(), run.code() & bits)));
    return new Levels(kept, rateHz);
  }

  /**
   * The line without the codes that it passes through on its way to another, because the bits of a
   * port do not all switch within one sample. The final code starts with the first change.
   */
  Levels settled() {
    int brief = (int) Math.max(1, Math.round(SETTLING_SECONDS * rateHz));
    long usual = longestHeld();
    List<Run> kept = new ArrayList<>();
    int at = 0;
    while (at < runs.size()) {
      int next = at;
      while (next < runs.size() - 1 && next - at < MOST_STEPS && runs.get(next).length() <= brief) {
        next++;
      }
      next = at > 0 && passesThrough(at, next, usual) ? next : at;
      append(kept, new Run(runs.get(at).start(), runs.get(next).end(), runs.get(next).code()));
      at = next + 1;
    }
    return new Levels(kept, rateHz);
  }

  /**
   * The level to which the line returns between pulses. It is 0 for a line that holds each code
   * until the next.
   */
  long rest() {
    Map<Long, Long> visits =
        runs.stream()
            .collect(Collectors.groupingBy(Run::code, TreeMap::new, Collectors.counting()));
    long level =
        visits.keySet().stream()
            .filter(code -> visits.getOrDefault(code, 0L) >= RESTING_SHARE * runs.size())
            .max(
                Comparator.comparingLong(
                    code -> lengths(run -> run.code() == code).asLongStream().sum()))
            .orElse(0L);
    if (level == 0 || runs.size() < 3) {
      return 0;
    }
    boolean pulsed =
        Medians.upperMedian(lengths(run -> run.code() != level).asDoubleStream())
            <= LONGEST_PULSE_SECONDS * rateHz;
    if (visits.getOrDefault(0L, 0L) >= RESTING_SHARE * runs.size()) {
      // A stimulus may well be on for longer than it is off, so the line must start and end high.
      return pulsed && runs.get(0).code() == level && runs.get(runs.size() - 1).code() == level
          ? level
          : 0;
    }
    // Small codes that take turns for seconds are the labels of blocks, and none of them is a rest.
    return pulsed || level < 0 || level > Byte.MAX_VALUE ? level : 0;
  }

  /**
   * The runs that are events: all but those at rest and the first, whose start was not recorded.
   */
  List<Run> pulses(long rest) {
    // Recorders pad the last record with zeros.
    int end = runs.size() - (runs.get(runs.size() - 1).code() == 0 ? 1 : 0);
    return runs.subList(Math.min(1, end), end).stream().filter(run -> run.code() != rest).toList();
  }

  long longestHeld() {
    return runs.stream()
        .collect(
            Collectors.groupingBy(Run::code, TreeMap::new, Collectors.summingLong(Run::length)))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /**
   * How often a pulse on these low bits begins or ends while higher bits are held, or the other way
   * round. It is 0 unless the two groups of bits switch apart, as those of two devices do.
   */
  int overlaps(long lowBits) {
    Levels low = masked(lowBits);
    long lowRest = low.rest();
    long highRest = masked(~lowBits).longestHeld();
    int apart = 0;
    int together = 0;
    for (int at = 1; at < runs.size(); at++) {
      long code = runs.get(at).code();
      long changed = code ^ runs.get(at - 1).code();
      if ((changed & lowBits) == 0) {
        apart += (code & lowBits) == lowRest ? 0 : 1;
      } else if ((changed & ~lowBits) == 0) {
        apart += (code & ~lowBits) == highRest ? 0 : 1;
      } else {
        together++;
      }
    }
    boolean rests =
        low.lengths(run -> run.code() == lowRest).count() >= RESTING_SHARE * low.runs.size();
    return rests && low.runs.size() > 2 && apart > together && 10 * together <= low.runs.size()
        ? apart
        : 0;
  }

  private boolean passesThrough(int first, int next, long usual) {
    Run before = runs.get(first - 1);
    Run after = runs.get(next);
    boolean rests = before.code() == usual || after.code() == usual;
    for (Run step : runs.subList(first, next)) {
      boolean someBits = ((step.code() ^ before.code()) & ~(after.code() ^ before.code())) == 0;
      // Resampling smears an edge over the numbers in between.
      boolean between =
          rests
              && step.code() > Math.min(before.code(), after.code())
              && step.code() < Math.max(before.code(), after.code());
      if (!(someBits || between)
          || step.code() == 0
          || step.code() == usual
          || step.length() >= Math.min(before.length(), after.length())) {
        return false;
      }
    }
    return true;
  }

  private IntStream lengths(Predicate<Run> which) {
    return runs.stream().filter(which).mapToInt(Run::length);
  }

  private static void append(List<Run> runs, Run run) {
    int last = runs.size() - 1;
    if (last >= 0 && runs.get(last).code() == run.code()) {
      runs.set(last, new Run(runs.get(last).start(), run.end(), run.code()));
    } else {
      runs.add(run);
    }
  }
}
