package org.erplens.io.parse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.util.Text;

/**
 * Where a recording starts on the clocks that a table of events may count by.
 *
 * @param firstSample the number that MNE gives its first sample
 * @param dateSeconds the date and time of that sample, in seconds from 1970 as if in UTC; NaN if
 *     unknown
 * @param firstStampSeconds the time stamp of that sample; NaN if it has none
 * @param positions turns such time stamps into samples, counted from 0
 */
public record Origin(
    double firstSample,
    double dateSeconds,
    double firstStampSeconds,
    UnaryOperator<double[]> positions) {
  public static final Origin UNKNOWN = dated(0, Double.NaN);

  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d):(\\d\\d):(\\d\\d(?:\\.\\d+)?))?(?:Z|\\+00:?00)?");

  public static Origin dated(double firstSample, double dateSeconds) {
    return new Origin(firstSample, dateSeconds, Double.NaN, UnaryOperator.identity());
  }

  public static Origin stamped(double firstStampSeconds, UnaryOperator<double[]> positions) {
    return new Origin(0, Double.NaN, firstStampSeconds, positions);
  }

  /** The seconds from 1970 of a text such as 2024-03-01 14:30:00.5, or NaN. */
  public static double secondsOf(String date) {
    Matcher parts = DATE.matcher(date);
    try {
      return !parts.matches()
          ? Double.NaN
          : 86400.0 * LocalDate.parse(parts.group(1)).toEpochDay()
              + (parts.group(2) == null
                  ? 0
                  : 3600 * Text.parse(parts.group(2))
                      + 60 * Text.parse(parts.group(3))
                      + Text.parse(parts.group(4)));
    } catch (DateTimeException noDate) {
      return Double.NaN;
    }
  }
}
