package org.erplens.io.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.ReadSettings;
import org.erplens.io.trigger.Triggers;

/** Tells the EEG from the other rows of a matrix that names none of them. */
public final class BareRows {
  private BareRows() {}

  /**
   * Marks the rows that count samples or time, or that BrainFlow fills otherwise, as no EEG, and
   * takes the events from a last row of codes if there are none yet.
   */
  public static Recording sortOut(Recording recording, ReadSettings settings, Progress progress) {
    int last = recording.channels().size() - 1;
    if (last == 0) {
      return recording;
    }
    Optional<BrainFlow> board = BrainFlow.of(last + 1, row -> Triggers.row(recording, row));
    List<Channel> channels = new ArrayList<>(recording.channels());
    for (int row = 0; row <= last; row++) {
      boolean clock =
          row == 0
              ? counts(Triggers.row(recording, 0))
              : BrainFlow.isUnixTime(new double[] {recording.samples()[row * recording.length()]});
      if (board.isPresent() ? !board.get().isEeg(row) : clock) {
        channels.set(
            row,
            channels
                .get(row)
                .withType(
                    channels.get(row).type() == ChannelType.EEG
                        ? ChannelType.MISC
                        : channels.get(row).type()));
        progress.note(
            board.isPresent()
                ? board.get().note()
                : (row == 0 ? "The first channel" : "Channel " + (row + 1))
                    + " only rises, so it was taken as a clock and not as EEG.");
      }
    }
    Recording sorted = recording.withChannels(channels);
    // Single precision holds neither Unix times nor long counts.
    double[] first = Triggers.row(recording, 0);
    if (board.isEmpty()
        && counts(first)
        && 8 * Math.ulp((float) first[first.length - 1]) < first[1] - first[0]) {
      sorted =
          Pauses.withGaps(
              sorted,
              Arrays.stream(first).allMatch(value -> value == Math.rint(value))
                  ? Pauses.ofCounter(first)
                  : new Clock(first).gaps(),
              "the clock in its first channel",
              progress);
    }
    if (recording.events().isEmpty()
        && settings.trigger().isEmpty()
        && Triggers.looksLikeCodes(Triggers.row(recording, last))) {
      sorted = Triggers.from(sorted, last, settings, progress);
      progress.note(
          "The last channel holds codes, so it was taken as the trigger; --trigger overrides that.");
    }
    return sorted;
  }

  // A counter may wrap around, and a clock in single precision stands still between its steps.
  private static boolean counts(double[] values) {
    long falls = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    long rises = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    return values.length > 50 && (falls == 0 ? rises > 0 || values[0] > 5e8 : rises > 100 * falls);
  }
}
