package org.erplens.io.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.util.Medians;

/**
 * How far a stream's clock was from the recorder's, measured every few seconds. When the sending
 * computer restarts, its clock starts anew, and so does the line that is fitted.
 */
final class Offsets {
  private static final double RESET_SECONDS = 1;

  /** One measurement: at this time on the stream's clock, this much had to be added. */
  private record Measurement(double seconds, double offset) {}

  private final List<List<Measurement>> runs = new ArrayList<>();

  void add(double seconds, double offset) {
    if (!Double.isFinite(seconds + offset)) {
      return;
    }
    Measurement last = runs.isEmpty() ? null : last(runs.get(runs.size() - 1));
    if (last == null
        || seconds < last.seconds()
        || Math.abs(offset - last.offset()) > RESET_SECONDS) {
      runs.add(new ArrayList<>());
    }
    runs.get(runs.size() - 1).add(new Measurement(seconds, offset));
  }

  /** Moves stamps, in the order of their arrival, onto the recorder's clock. */
  void correct(double[] stamps) {
    // A lone measurement between two runs is a hiccup of the network, and no restart.
    List<List<Measurement>> steady = new ArrayList<>();
    for (List<Measurement> run :
        runs.stream().anyMatch(run -> run.size() > 1)
            ? runs.stream().filter(run -> run.size() > 1).toList()
            : runs) {
      List<Measurement> before = steady.isEmpty() ? List.of() : steady.get(steady.size() - 1);
      if (!before.isEmpty()
          && run.get(0).seconds() > last(before).seconds()
          && Math.abs(run.get(0).offset() - last(before).offset()) <= RESET_SECONDS) {
        before.addAll(run);
      } else {
        steady.add(new ArrayList<>(run));
      }
    }
    if (steady.isEmpty()) {
      return;
    }
    List<DoubleUnaryOperator> lines = steady.stream().map(Offsets::line).toList();
    int run = 0;
    double previous = Double.NaN;
    for (int index = 0; index < stamps.length; index++) {
      double stamp = stamps[index];
      boolean jumped = !(Math.abs(stamp - previous) < RESET_SECONDS);
      boolean wentBack = stamp < previous - RESET_SECONDS;
      while (jumped
          && run + 1 < steady.size()
          && (wentBack
              || distance(stamp, steady.get(run + 1)) < distance(stamp, steady.get(run)))) {
        run++;
        wentBack = false;
      }
      previous = stamp;
      stamps[index] += lines.get(run).applyAsDouble(stamp);
    }
  }

  /** A line of median slope and height, which slow measurements do not pull aside. */
  private static DoubleUnaryOperator line(List<Measurement> run) {
    int half = run.size() / 2;
    double origin = run.get(0).seconds();
    double slope =
        medianOrZero(
            IntStream.range(0, half)
                .mapToDouble(
                    i ->
                        (run.get(i + half).offset() - run.get(i).offset())
                            / (run.get(i + half).seconds() - run.get(i).seconds())));
    double height =
        medianOrZero(
            run.stream().mapToDouble(point -> point.offset() - slope * (point.seconds() - origin)));
    return seconds -> height + slope * (seconds - origin);
  }

  private static double medianOrZero(DoubleStream values) {
    double median = Medians.median(values.filter(Double::isFinite));
    return Double.isNaN(median) ? 0 : median;
  }

  private static double distance(double seconds, List<Measurement> run) {
    return Math.max(0, Math.max(run.get(0).seconds() - seconds, seconds - last(run).seconds()));
  }

  private static Measurement last(List<Measurement> run) {
    return run.get(run.size() - 1);
  }
}
