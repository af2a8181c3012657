package org.erplens.evaluate.align;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.erplens.data.TrialTable;
import org.erplens.stats.Indices;
import org.erplens.util.Text;

/**
 * A time in one run of a study.
 *
 * <p>Every run is cut into short blocks, which are dealt to a few folds. Folds of whole people or
 * runs would often be conditions too. An early condition would then get the shift of a late one,
 * and the reverse, which doubles their difference. These folds hold nearly the same share of all.
 */
public record Moment(
    String experiment, String subject, String session, String run, double seconds) {
  static final int FOLDS = 5;
  private static final double BLOCK_SECONDS = 10;

  /** That of a trial's event. Trials without onsets count as a second apart. */
  public static Moment of(TrialTable table, int trial) {
    double onset = Text.parse(table.column(TrialTable.ONSET).get(trial));
    return new Moment(
        table.column(TrialTable.EXPERIMENT).get(trial),
        table.subjects().get(trial),
        table.column(TrialTable.SESSION).get(trial),
        table.column(TrialTable.RUN).get(trial),
        Double.isFinite(onset) ? onset : trial);
  }

  /**
   * The order of the folds is shuffled in each round, so that no rhythm of a design can match it.
   */
  public int fold() {
    long block = (long) Math.floor(seconds / BLOCK_SECONDS);
    SplittableRandom random =
        new SplittableRandom(
            ((long) List.of(subject, session, run).hashCode() << 32) + Math.floorDiv(block, FOLDS));
    return Indices.shuffled(IntStream.range(0, FOLDS).toArray(), random)[
        Math.floorMod(block, FOLDS)];
  }
}
