package org.erplens.io.parse;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The rows of BrainFlow's boards, which its files do not name. Each board ends with a Unix time and
 * a marker, and the count of rows tells the board.
 *
 * @param first the first row of EEG, from 0
 * @param count the rows of EEG
 */
public record BrainFlow(String board, int first, int count) {
  private static final String BRAIN_ALIVE = "BrainAlive";
  // Earlier releases had other counts for eego and Galea, and their files are still about.
  private static final Map<Integer, BrainFlow> BY_ROWS =
      Map.ofEntries(
          row(4, "Callibri or Sync-Uno", 1, 1),
          row(7, "Muse or Enophone", 1, 4),
          row(8, "Muse, BrainBit or Explore", 1, 4),
          row(11, "PiEEG, OB5000 or Sync-Neo", 1, 8),
          row(12, "Crown, Notion, Explore or eego", 1, 8),
          row(13, "Knight or BioListener", 1, 8),
          row(14, "eego", 1, 8),
          row(15, "Ganglion", 1, 4),
          row(17, "AAVAA", 1, 8),
          row(18, BRAIN_ALIVE, 1, 8),
          row(19, "Unicorn", 0, 8),
          row(20, "eego", 1, 16),
          row(21, "Galea", 7, 10),
          row(22, "eego", 1, 16),
          row(24, "Cyton", 1, 8),
          row(25, "NtlWifi", 1, 8),
          row(27, "OB3000", 1, 23),
          row(29, "Galea", 9, 16),
          row(32, "Cyton with Daisy", 1, 16),
          row(34, "eego", 1, 24),
          row(35, "FreeEEG32 or IronBCI32", 1, 32),
          row(36, "Explore+ or eego", 1, 32),
          row(38, "eego", 1, 32),
          row(60, "eego", 1, 32),
          row(62, "eego", 1, 32),
          row(68, "eego", 1, 64),
          row(70, "eego", 1, 64),
          row(92, "eego", 1, 64),
          row(94, "eego", 1, 64),
          row(131, "FreeEEG128", 1, 128));
  // Boards of as many rows and less EEG, after which come resistances, motion or nothing.
  private static final Map<Integer, BrainFlow> SMALLER =
      Map.ofEntries(
          row(11, "Muse Athena", 1, 4),
          row(12, "BrainBit", 1, 4),
          row(22, "Knight with IMU", 1, 8),
          row(25, "Ganglion", 1, 4));
  private static final Set<Integer> ENDING_IN_TIME = Set.of(11, 14, 17, 18, 20, 23, 24, 31, 34);
  private static final double MOST_ACCELERATION_G = 8;

  /** The board, given a function from each row to its first values. */
  public static Optional<BrainFlow> of(int rows, IntFunction<double[]> values) {
    return Optional.ofNullable(BY_ROWS.get(rows))
        .filter(
            layout ->
                isUnixTime(values.apply(rows - 2))
                    && Arrays.stream(values.apply(layout.first == 0 ? 15 : 0))
                        .allMatch(packet -> packet == Math.rint(packet)))
        .map(
            layout ->
                SMALLER.containsKey(rows) && isSmaller(rows, values) ? SMALLER.get(rows) : layout);
  }

  /**
   * Whether so many rows end in the time: those from before there were markers, and BrainAlive's.
   */
  public static boolean endsInTime(int rows) {
    return ENDING_IN_TIME.contains(rows);
  }

  private static boolean isSmaller(int rows, IntFunction<double[]> values) {
    double[] times = values.apply(rows - 2);
    // The Athena's spare inputs may look like EEG, but it alone samples at 256 Hz.
    return (rows == 11 && times.length > 1 && Math.abs(1 / new Clock(times).interval() - 256) < 2)
        || (rows == 22 ? IntStream.of(9, 10) : IntStream.rangeClosed(5, 8))
            .mapToObj(values)
            .noneMatch(row -> isLively(row, rows == 25 ? MOST_ACCELERATION_G : 0));
  }

  /** Whether most samples differ from the last, and some are larger than a bound. */
  private static boolean isLively(double[] values, double bound) {
    return 2 * IntStream.range(1, values.length).filter(at -> values[at] != values[at - 1]).count()
            > values.length
        && Arrays.stream(values).anyMatch(value -> Math.abs(value) > bound);
  }

  private static Map.Entry<Integer, BrainFlow> row(int rows, String board, int first, int count) {
    return Map.entry(rows, new BrainFlow(board, first, count));
  }

  /** Whether the values are seconds or milliseconds from 1970, as no voltage is. */
  public static boolean isUnixTime(double[] values) {
    return values.length > 0
        && Arrays.stream(values)
            .allMatch(value -> (value > 5e8 && value < 5e9) || (value > 5e11 && value < 5e12));
  }

  /** Whether the row before the time holds codes: eego's trigger port, or BrainAlive's markers. */
  public boolean hasCodesBeforeTime() {
    return board.equals("eego") || board.equals(BRAIN_ALIVE);
  }

  public boolean isEeg(int row) {
    return row >= first && row < first + count;
  }

  public String note() {
    return "The layout is BrainFlow's for the "
        + board
        + ": columns "
        + (first + 1)
        + " to "
        + (first + count)
        + " are EEG, and any after the time stamp holds the markers. --signal and --trigger override that.";
  }
}
