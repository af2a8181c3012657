package org.erplens.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.Clock;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Origin;
import org.erplens.util.Text;

/** The rate, the gaps and the start of a text recording. */
record Timing(double rateHz, List<Integer> gaps, Origin origin) {
  private static final double SLOWEST_HZ = 20;

  /**
   * Settles the rate: as stated, else as given, else as the time stamps show.
   *
   * @param unit that of the stamps, or empty if it is not stated
   */
  static Timing of(
      double statedHz, double[] written, String unit, ReadSettings settings, Progress progress) {
    double[] stamps = filled(written);
    if (stamps.length < 2 || !Arrays.stream(stamps).allMatch(Double::isFinite)) {
      return new Timing(Faults.rateOr(statedHz, settings.rateHz()), List.of(), Origin.UNKNOWN);
    }
    Clock clock = new Clock(stamps);
    double secondsPerUnit = secondsPerUnit(unit, stamps[0], clock.interval());
    double measuredHz = 1 / (clock.interval() * secondsPerUnit);
    boolean measured = measuredHz > 0 && Double.isFinite(measuredHz);
    Origin origin =
        measured
            ? Origin.stamped(
                stamps[0] * secondsPerUnit,
                times ->
                    clock.positions(
                        Arrays.stream(times).map(time -> time / secondsPerUnit).toArray()))
            : Origin.UNKNOWN;
    if (statedHz > 0 || settings.rateHz() > 0 || !measured) {
      double rateHz = Faults.rateOr(statedHz, settings.rateHz());
      if (measured && Math.abs(measuredHz / rateHz - 1) > 0.02) {
        progress.warn(
            "The rate was taken as "
                + Text.number(rateHz)
                + " Hz, but the time stamps show "
                + Text.fixed(measuredHz, 1)
                + " Hz.");
      }
      return new Timing(rateHz, clock.gaps(), origin);
    } else if (measuredHz < SLOWEST_HZ) {
      throw UserError.of(
          "By its time stamps it has "
              + Text.fixed(measuredHz, 1)
              + " rows a second, which is too sparse for ERPs.",
          "Record or export every raw sample. If the time stamps are wrong, give the rate with --rate.");
    }
    double rateHz = Clock.nominalHz(measuredHz);
    progress.note(
        "No rate is stated. The time stamps, read as "
            + (secondsPerUnit == 1 ? "" : secondsPerUnit == 1e-3 ? "milli" : "micro")
            + "seconds, give "
            + Text.number(rateHz)
            + " Hz; --rate overrides that.");
    return new Timing(rateHz, clock.gaps(), origin);
  }

  /** NaN for stamps that may just count the samples. */
  private static double secondsPerUnit(String unit, double first, double interval) {
    if (unit.matches("(?i)s|sec(ond)?s?")) {
      return 1;
    } else if (unit.matches("(?i)ms(ec)?|milliseconds?")) {
      return 1e-3;
    } else if (first > 5e8 && first < 5e9 && interval < 100) {
      return 1;
    } else if (first > 5e11 && first < 5e12) {
      return 1e-3;
    } else if (interval < 0.1) {
      return 1;
    } else if (first >= 0 && (Math.abs(interval - 1) < 0.05 || interval < 0.45)) {
      return Double.NaN;
    }
    return interval < 50 ? 1e-3 : 1e-6;
  }

  /** The stamps, with those that are missing put in at the rate of their neighbours. */
  private static double[] filled(double[] stamps) {
    int[] known =
        IntStream.range(0, stamps.length)
            .filter(sample -> Double.isFinite(stamps[sample]))
            .toArray();
    if (known.length < 2 || known.length == stamps.length) {
      return stamps;
    }
    double step =
        (stamps[known[known.length - 1]] - stamps[known[0]]) / (known[known.length - 1] - known[0]);
    return IntStream.range(0, stamps.length)
        .mapToDouble(
            sample -> {
              int found = Arrays.binarySearch(known, sample);
              int near = known[found >= 0 ? found : Math.max(0, -found - 2)];
              return stamps[near] + (sample - near) * step;
            })
        .toArray();
  }
}
