package org.erplens.io.sidecar;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Origin;
import org.erplens.io.text.TextTable;
import org.erplens.util.Text;

/**
 * Reads a column of onsets, and holds that reading against the recording. Tables seldom say what
 * they count in, or from when.
 */
record Onsets(
    TextTable table,
    int column,
    double rateHz,
    double durationSeconds,
    Origin origin,
    Progress progress) {
  static final String PSYCHOPY_LOG = "logged";

  private static final String SECONDS =
      "(onsets?|time|times|start|time[ _]?stamps?)([ _]?[(\\[]?(s|sec|seconds)[)\\]]?)?";
  private static final String MILLISECONDS =
      "(onsets?|time|times|start|latency)[ _]?[(\\[]?(ms|msec|milliseconds)[)\\]]?";
  private static final String SAMPLES = "(onset[ _]?)?samples?([ _]?(index|number))?";
  private static final String LATENCY = "latency";

  /** The headings that are taken for onsets unasked, the surest first. */
  static final List<String> HEADINGS =
      List.of(
          "onset",
          SECONDS,
          MILLISECONDS,
          "latency[ _]?[(\\[]?(s|sec|seconds)[)\\]]?",
          SAMPLES,
          LATENCY,
          PSYCHOPY_LOG);

  private static final double FIRST_DATED_SECONDS = 366 * 86400;

  private record Reading(String unit, double[] seconds) {}

  /** The column that the user named, or else one of the usual headings. */
  static int columnOf(TextTable table, String wanted) {
    int column =
        wanted.isEmpty()
            ? table.indexOf(HEADINGS.toArray(String[]::new))
            : table.indexOf(Pattern.quote(Text.lower(wanted)));
    if (column >= 0) {
      return column;
    }
    List<String> likely =
        IntStream.range(0, table.headings().size())
            .filter(other -> rises(table, other))
            .mapToObj(table.headings()::get)
            .toList();
    throw UserError.of(
        "It has no column '" + (wanted.isEmpty() ? "onset" : wanted) + "'.",
        likely.isEmpty()
            ? "Check that it is the right table and has headings, and give --onset-column one of: "
                + Faults.some(table.headings())
                + "."
            : "Name the column of onsets with --onset-column. The likely ones are: "
                + Faults.some(likely)
                + ".");
  }

  /** Seconds from the first sample, with NaN for a row that has none. */
  double[] seconds(boolean fromAcquisition) {
    String heading = Text.lower(table.headings().get(column));
    List<String> cells = table.rows().stream().map(row -> row.get(column)).toList();
    if (cells.stream().anyMatch(cell -> !Double.isNaN(Origin.secondsOf(cell)))) {
      return checked(new Reading("dates", dated(cells)), List.of());
    }
    double[] numbers = table.numbers(column);
    double before = fromAcquisition ? origin.firstSample() / rateHz : 0;
    int first = heading.equals(LATENCY) ? 1 : 0;
    Reading seconds =
        new Reading("seconds", Arrays.stream(numbers).map(number -> number - before).toArray());
    Reading milliseconds =
        new Reading("milliseconds", Arrays.stream(numbers).map(number -> number / 1000).toArray());
    Reading samples =
        new Reading(
            "samples, counted from " + Text.exact(fromAcquisition ? origin.firstSample() : first),
            Arrays.stream(numbers).map(number -> (number - first) / rateHz - before).toArray());
    if (heading.matches(".*\\.(started|stopped)|" + PSYCHOPY_LOG)) {
      progress.warn(
          "PsychoPy counts from the start of the experiment, and its times were taken to count from the first sample. If the two differ, give the difference with --event-shift.");
    }
    boolean inMilliseconds =
        heading.matches(MILLISECONDS + "|.*[ _.(\\[]ms(ec)?[)\\]]?|.*\\.onsettime");
    Reading stated =
        inMilliseconds
            ? milliseconds
            : heading.matches(SAMPLES + "|.*[ _.]samples?|" + LATENCY) ? samples : seconds;
    List<Reading> others =
        fromAcquisition
            ? List.of()
            : Stream.of(seconds, milliseconds, samples)
                .filter(other -> !other.unit().equals(stated.unit()))
                .toList();
    if (!stated.unit().equals(samples.unit())
        && Math.abs(origin.firstStampSeconds()) * rateHz > 1.5) {
      return byEitherClock(stated, others, heading);
    } else if (stated.unit().equals(samples.unit()) && isPlausible(stated)) {
      progress.note(
          "The column '" + heading + "' of the events table was read as " + stated.unit() + ".");
    }
    return checked(stated, others);
  }

  /** The recording has time stamps that do not start at zero, and the table may count by those. */
  private double[] byEitherClock(Reading stated, List<Reading> others, String heading) {
    double scale =
        Arrays.stream(stated.seconds()).anyMatch(stamp -> stamp > 5e11)
                && origin.firstStampSeconds() < 5e11
            ? 1e-3
            : 1;
    double[] positions =
        origin
            .positions()
            .apply(Arrays.stream(stated.seconds()).map(stamp -> stamp * scale).toArray());
    Reading stamped =
        new Reading(
            "time stamps", Arrays.stream(positions).map(position -> position / rateHz).toArray());
    String start =
        "the recording's own time stamps, which start at "
            + Text.exact(origin.firstStampSeconds())
            + " s";
    if (!isPlausible(stamped)) {
      return checked(stated, others);
    } else if (!isPlausible(stated)) {
      progress.note("The onsets in " + name() + " were read as " + start + ".");
      return checked(stamped, List.of());
    }
    boolean ownClock = !heading.startsWith("onset") && shareInside(stamped) >= shareInside(stated);
    progress.warn(
        "The onsets in "
            + name()
            + " may count from the first sample, or by "
            + start
            + ". The "
            + (ownClock
                ? "second was taken; head the column 'onset' for the first."
                : "first was taken; head the column 'time' for the second."));
    return checked(ownClock ? stamped : stated, List.of());
  }

  /** MNE writes annotations as dates, and counts from 1970 if the recording has none. */
  private double[] dated(List<String> cells) {
    double[] dates = cells.stream().mapToDouble(Origin::secondsOf).toArray();
    if (Arrays.stream(dates).noneMatch(date -> Math.abs(date) > FIRST_DATED_SECONDS)) {
      return Arrays.stream(dates).map(date -> date - origin.firstSample() / rateHz).toArray();
    } else if (origin.firstStampSeconds() > FIRST_DATED_SECONDS) {
      return Arrays.stream(origin.positions().apply(dates))
          .map(position -> position / rateHz)
          .toArray();
    } else if (Double.isNaN(origin.dateSeconds())) {
      throw UserError.of(
          "Its onsets are dates, and the recording does not say when it began.",
          "Give the onsets in seconds from the first sample. MNE writes those when the file's name ends in .txt.");
    }
    return Arrays.stream(dates)
        .map(date -> Math.rint((date - origin.dateSeconds()) * 1e6) / 1e6)
        .toArray();
  }

  private double[] checked(Reading stated, List<Reading> others) {
    if (isPlausible(stated)) {
      warnOfOutsiders(stated);
      return stated.seconds();
    }
    double[] known = known(stated);
    String fault =
        "Read as "
            + stated.unit()
            + ", "
            + (shareInside(stated) > 0.55
                ? "the "
                    + known.length
                    + " onsets in "
                    + name()
                    + " would lie within "
                    + Text.fixed(span(known), 2)
                    + " s"
                : outside(stated)
                    + " of the "
                    + Text.count(known.length, "onset")
                    + " in "
                    + name()
                    + " lie past the end of the recording, at "
                    + Text.number(durationSeconds)
                    + " s, or before its start")
            + ".";
    List<Reading> fitting =
        others.stream()
            .filter(
                other ->
                    shareInside(other) >= 0.95
                        && isPlausible(other)
                        && span(known(other)) > durationSeconds / 4)
            .toList();
    String remedy = "If they are not seconds, head their column 'onset_ms' or 'sample'.";
    // At 1000 Hz, samples and milliseconds are the same.
    if (fitting.size() == 1
        || (fitting.size() == 2 && rateHz == 1000 && !fitting.get(0).unit().equals("seconds"))) {
      progress.warn(fault + " They were read as " + fitting.get(0).unit() + ", which fit it.");
      return fitting.get(0).seconds();
    } else if (!fitting.isEmpty() || shareInside(stated) > 0.55) {
      throw UserError.of(
          fault,
          "Head their column 'onset' for seconds from the first sample, 'onset_ms' or 'sample', or name another with --onset-column.");
    }
    progress.warn(fault + " " + remedy + " They must count from the first sample.");
    return stated.seconds();
  }

  private void warnOfOutsiders(Reading reading) {
    if (shareInside(reading) < 0.9) {
      progress.warn(
          outside(reading)
              + " of the onsets in "
              + name()
              + " lie outside the recording. Unless it was cut short, they are not "
              + reading.unit()
              + ", and all are misplaced.");
    }
  }

  /** Seconds that are read as samples shrink to a hundredth of the recording or less. */
  private boolean isPlausible(Reading reading) {
    double[] known = known(reading);
    long times = Arrays.stream(known).distinct().count();
    double interval = times < 2 ? Double.NaN : span(known) / (double) (times - 1);
    boolean crowded =
        times >= 3
            && ((span(known) < 0.02 * durationSeconds && interval < 0.25) || interval < 0.005);
    return known.length == 0 || (shareInside(reading) > 0.55 && !crowded);
  }

  private double shareInside(Reading reading) {
    return 1 - (double) outside(reading) / Math.max(1, known(reading).length);
  }

  private long outside(Reading reading) {
    return Arrays.stream(known(reading))
        .filter(onset -> onset < -1 / rateHz || onset > durationSeconds)
        .count();
  }

  private String name() {
    return FileNames.name(table.file());
  }

  private static double[] known(Reading reading) {
    return Arrays.stream(reading.seconds()).filter(Double::isFinite).sorted().toArray();
  }

  private static double span(double[] sorted) {
    return sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
  }

  /** Whether a column rises from row to row, and does not merely count them. */
  private static boolean rises(TextTable table, int column) {
    double[] numbers =
        table.rows().stream()
            .mapToDouble(row -> Text.parse(row.get(column).replace(',', '.')))
            .filter(Double::isFinite)
            .toArray();
    return numbers.length > 1
        && IntStream.range(1, numbers.length).allMatch(row -> numbers[row] > numbers[row - 1])
        && !Text.lower(table.headings().get(column))
            .matches("|(.*\\.)?this\\w*n|.*(index|trials?|item|number)|n");
  }
}
