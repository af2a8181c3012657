package org.erplens.io.parse;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.util.Text;

/** Epochs that another program has marked for rejection, but has not removed. */
public final class MarkedTrials {
  private static final String COLUMN = "marked_bad";

  private MarkedTrials() {}

  /** The table with a column that tells which they are, and a warning, if there are any. */
  public static TrialTable add(TrialTable table, BitSet marked, Progress progress) {
    int count = marked.get(0, table.size()).cardinality();
    if (count == 0) {
      return table;
    }
    progress.warn(
        count
            + " of its "
            + Text.count(table.size(), "epoch")
            + " are marked as bad, and were read all the same. --select '"
            + COLUMN
            + "!=1' leaves them out.");
    return table.withColumn(
        COLUMN,
        IntStream.range(0, table.size()).mapToObj(trial -> marked.get(trial) ? "1" : "0").toList());
  }
}
