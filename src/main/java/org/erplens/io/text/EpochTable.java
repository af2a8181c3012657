package org.erplens.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialLabels;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Frames;
import org.erplens.util.Text;

/**
 * A table whose time starts anew with each trial, as MNE's data frames and EEGLAB's exports of
 * epochs do.
 */
final class EpochTable {
  private static final double LONGEST_SECONDS = 10;
  private static final List<String> LABELS =
      List.of(
          "labels?",
          "conditions?",
          "trial[ _]type",
          "class",
          "events?([ _]?(id|code|type|name|label))?",
          "type",
          "target|y",
          "(marker|trig|stim).*");

  private EpochTable() {}

  /** The samples in a trial, or 0 if the table is not one of trials. */
  static int length(Columns columns) {
    List<Integer> starts = List.copyOf(columns.restarts().keySet());
    int length = starts.size() < 2 ? 0 : starts.get(1);
    boolean even =
        length > 1
            && starts.size() * (long) length == columns.count()
            && IntStream.range(0, starts.size())
                .allMatch(trial -> starts.get(trial) == trial * length);
    double[] stamps = columns.stamps();
    long returns =
        IntStream.range(1, even ? 0 : stamps.length)
            .filter(row -> stamps[row] < 0 && stamps[row - 1] > 0)
            .count();
    if (returns > 0) {
      throw UserError.of(
          "Its time goes back below zero "
              + Text.count(returns, "time")
              + ", as in a table of trials, but they do not all have the same times.",
          "Export the same window of every trial, with a time in each row.");
    }
    return even ? length : 0;
  }

  /** Whether stretches of this length are trials, and not whole runs laid end to end. */
  static boolean areTrials(int length, Timing timing, Columns columns) {
    boolean numberedOnly = Double.isNaN(columns.stamps()[0]);
    // Markers within the stretches show a recording whose rows merely bear the number of their
    // trial.
    boolean marked =
        columns.markers().stream()
            .flatMap(
                column ->
                    column.events(timing.rateHz(), timing.origin(), 0, Progress.NONE).stream())
            .anyMatch(event -> Math.round(event.onsetSeconds() * timing.rateHz()) % length != 0);
    return (!(numberedOnly && marked) && length / timing.rateHz() <= LONGEST_SECONDS)
        || columns.stamps()[0] < 0;
  }

  /**
   * Cuts the table, which was read as one recording. A column that holds still within each trial
   * describes it.
   */
  static Epochs cut(
      Recording joined,
      int length,
      double startSeconds,
      Outline outline,
      Roles roles,
      Columns columns,
      Progress progress) {
    int count = joined.length() / length;
    int[] waves =
        IntStream.range(0, joined.channels().size())
            .filter(
                channel ->
                    Montage.position(joined.channels().get(channel)).isPresent()
                        || !holdsStill(joined.row(channel), length))
            .toArray();
    List<Integer> described =
        IntStream.range(0, outline.headings().size())
            .filter(
                column ->
                    column != roles.time()
                        && !outline.headings().get(column).isEmpty()
                        && Arrays.stream(waves)
                            .noneMatch(wave -> roles.signals().get(wave) == column))
            .boxed()
            .toList();
    TimeAxis time =
        new TimeAxis(
            Math.rint(startSeconds * joined.rateHz()) / joined.rateHz(), joined.rateHz(), length);
    int labels =
        LABELS.stream()
            .flatMap(
                name ->
                    described.stream()
                        .filter(column -> Text.lower(outline.headings().get(column)).matches(name)))
            .findFirst()
            .orElse(-1);
    // A marker that stands only in the row of time 0 is the label, and not what the first row
    // holds.
    Map<Long, List<Event>> atZero =
        joined.events().stream()
            .filter(event -> time.nearest(0) > 0)
            .collect(
                Collectors.groupingBy(
                    event -> Math.round(event.onsetSeconds() * joined.rateHz()) - time.nearest(0)));
    List<Map<String, String>> rows = new ArrayList<>();
    columns
        .restarts()
        .forEach(
            (start, cells) -> {
              Map<String, String> row = new LinkedHashMap<>();
              describe(row, cells, described, labels, outline);
              if (atZero.containsKey((long) start)
                  && (labels < 0 || roles.markers().contains(labels))) {
                row.remove(TrialTable.LABEL);
                atZero
                    .getOrDefault((long) start, List.of())
                    .forEach(event -> TrialLabels.add(row, event.label(), Map.of()));
              }
              rows.add(row);
            });
    progress.note(
        "A trial starts every "
            + Text.count(length, "row")
            + ", so the table was read as "
            + Text.count(count, "trial")
            + (labels < 0 ? "" : ", labelled by " + Faults.quote(outline.headings().get(labels)))
            + ". --label-column picks another column.");
    Recording kept = joined.selectChannels(waves);
    return new Epochs(
        Frames.cut(kept.samples(), waves.length, count),
        time,
        kept.channels(),
        TrialTable.ofRows(rows, List.of()),
        List.of());
  }

  private static boolean holdsStill(float[] values, int length) {
    return IntStream.range(0, values.length).allMatch(at -> values[at] == values[at - at % length]);
  }

  private static void describe(
      Map<String, String> row,
      List<String> cells,
      List<Integer> described,
      int labels,
      Outline outline) {
    described.stream()
        .filter(column -> column < cells.size())
        .forEach(
            column -> {
              String heading = outline.headings().get(column);
              String cell = cells.get(column).replaceFirst("^(-?\\d+)\\.0*$", "$1");
              row.put(
                  column == labels
                      ? TrialTable.LABEL
                      : TrialTable.STANDARD.contains(Text.lower(heading))
                          ? Text.lower(heading)
                          : heading,
                  cell);
            });
  }
}
