package org.erplens.io.parse;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The rows of BrainFlow's boards, which its files do not name. Each board ends with a Unix time and
 * a marker, and the count of rows tells the board.
 *
 * @param first the first row of EEG, from 0
 * @param count the rows of EEG
 */
public record BrainFlow(String board, int first, int count) {
  private static final Map<Integer, BrainFlow> BY_ROWS =
      Map.ofEntries(
          Map.entry(7, new BrainFlow("Muse or Enophone", 1, 4)),
          Map.entry(8, new BrainFlow("Muse, BrainBit or Explore", 1, 4)),
          Map.entry(
              12,
              new BrainFlow(
                  "Crown, Notion, Explore or eego (of a BrainBit, only the first four are EEG)",
                  1,
                  8)),
          Map.entry(15, new BrainFlow("Ganglion", 1, 4)),
          Map.entry(19, new BrainFlow("Unicorn", 0, 8)),
          Map.entry(20, new BrainFlow("eego", 1, 16)),
          Map.entry(21, new BrainFlow("Galea", 7, 10)),
          Map.entry(24, new BrainFlow("Cyton", 1, 8)),
          Map.entry(25, new BrainFlow("Ganglion", 1, 4)),
          Map.entry(32, new BrainFlow("Cyton with Daisy", 1, 16)),
          Map.entry(35, new BrainFlow("FreeEEG32", 1, 32)),
          Map.entry(36, new BrainFlow("eego", 1, 32)),
          Map.entry(60, new BrainFlow("eego", 1, 32)),
          Map.entry(68, new BrainFlow("eego", 1, 64)),
          Map.entry(92, new BrainFlow("eego", 1, 64)));

  /** The board, given a function from each row to its first values. */
  public static Optional<BrainFlow> of(int rows, IntFunction<double[]> values) {
    return Optional.ofNullable(BY_ROWS.get(rows))
        .filter(
            layout ->
                isUnixTime(values.apply(rows - 2))
                    && Arrays.stream(values.apply(layout.first == 0 ? 15 : 0))
                        .allMatch(packet -> packet == Math.rint(packet)));
  }

  /** Whether the values are seconds or milliseconds from 1970, as no voltage is. */
  public static boolean isUnixTime(double[] values) {
    return values.length > 0
        && Arrays.stream(values)
            .allMatch(value -> (value > 5e8 && value < 5e9) || (value > 5e11 && value < 5e12));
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
