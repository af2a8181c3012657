package org.erplens.imagej.view;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ComputedPlanes;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.imageplus.EegStack;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Which attribution belongs to which pixel of an image: by trial, channel name, time and frequency.
 */
final class AttributionMatch {
  private static final int NONE = -1;
  private static final List<String> IDENTITY =
      List.of(
          TrialTable.EXPERIMENT,
          TrialTable.SUBJECT,
          TrialTable.SESSION,
          TrialTable.RUN,
          TrialTable.ONSET);

  private final Trials values;
  private final int[] trials;
  private final int[] channels;
  private final int[] rows;
  private final int[] columns;

  /** The trial of each slice is worked out, unless it is given; -1 stands for none. */
  AttributionMatch(Trials values, EegStack image, int @Nullable [] given) {
    this.values = values;
    if (image.isRecording() || image.isScaleograms() != values instanceof Scaleograms) {
      throw refusal(
          "The attributions are of "
              + (values instanceof Scaleograms ? "scaleograms" : "epochs")
              + ", and this image is not.");
    }
    List<String> names = Channel.names(values.channels());
    if (image.isComputed() && values.planes() instanceof ComputedPlanes) {
      // Both were made together, and reading so many labels would take seconds.
      trials = IntStream.range(0, image.slices()).map(index -> index / names.size()).toArray();
      channels = IntStream.range(0, image.slices()).map(index -> index % names.size()).toArray();
    } else {
      trials = given != null ? given : trials(values.table(), image);
      channels =
          IntStream.rangeClosed(1, image.slices())
              .map(
                  slice ->
                      image.isScaleograms() ? names.indexOf(image.channel(slice, 0).name()) : 0)
              .toArray();
    }
    rows =
        IntStream.range(0, image.rows())
            .map(
                row ->
                    values instanceof Scaleograms maps
                        ? maps.frequenciesHz().indexOf(image.frequencyHz(row))
                        : names.indexOf(image.channel(1, row).name()))
            .toArray();
    TimeAxis time = image.time();
    columns =
        IntStream.range(0, time.samples())
            .map(x -> values.time().nearest(time.seconds(x)))
            .map(sample -> sample >= 0 && sample < values.time().samples() ? sample : NONE)
            .toArray();
    if (Stream.of(trials, channels, rows, columns)
        .anyMatch(all -> Arrays.stream(all).allMatch(at -> at == NONE))) {
      throw refusal("The attributions are of other trials, channels, times or frequencies.");
    }
  }

  boolean isScaleograms() {
    return values instanceof Scaleograms;
  }

  int trial(int slice) {
    return trials[slice - 1];
  }

  boolean covers(int slice) {
    return trials[slice - 1] != NONE && channels[slice - 1] != NONE;
  }

  /** The attribution at each pixel of a covered slice, or NaN. */
  float[] plane(int slice) {
    float[] source =
        values instanceof Scaleograms maps
            ? maps.plane(trials[slice - 1], channels[slice - 1])
            : values.trial(trials[slice - 1]);
    float[] plane = new float[rows.length * columns.length];
    for (int pixel = 0; pixel < plane.length; pixel++) {
      int cell = cell(pixel % columns.length, pixel / columns.length);
      plane[pixel] = cell == NONE ? Float.NaN : source[cell];
    }
    return plane;
  }

  /**
   * Whether a pixel of a covered slice, which may lie outside the image, is in an outlined region.
   */
  boolean inside(List<boolean[]> outlines, int slice, int x, int y) {
    int cell = x < 0 || y < 0 || x >= columns.length || y >= rows.length ? NONE : cell(x, y);
    int planeSize = values.planes().get(0).length;
    return cell != NONE && outlines.get(trials[slice - 1])[channels[slice - 1] * planeSize + cell];
  }

  private int cell(int x, int y) {
    return rows[y] == NONE || columns[x] == NONE
        ? NONE
        : rows[y] * values.time().samples() + columns[x];
  }

  /** Trials that have onsets are known by them. Others can only be taken in their order. */
  private static int[] trials(TrialTable table, EegStack image) {
    Map<List<String>, Integer> known = new HashMap<>();
    for (int trial = 0; trial < table.size(); trial++) {
      int row = trial;
      known.put(IDENTITY.stream().map(name -> table.column(name).get(row)).toList(), trial);
    }
    IntStream slices = IntStream.rangeClosed(1, image.slices());
    if (known.size() == table.size() && !table.column(TrialTable.ONSET).contains("")) {
      int[] found =
          IntStream.rangeClosed(1, image.slices())
              .mapToObj(image::cells)
              .mapToInt(
                  cells ->
                      known.getOrDefault(
                          IDENTITY.stream().map(name -> cells.getOrDefault(name, "")).toList(),
                          NONE))
              .toArray();
      if (image.cells(1).containsKey(TrialTable.SUBJECT)
          || Arrays.stream(found).anyMatch(at -> at != NONE)) {
        return found;
      }
    }
    Map<Integer, Integer> order = new HashMap<>();
    int[] inOrder =
        slices
            .map(slice -> order.computeIfAbsent(image.originalTrial(slice), trial -> order.size()))
            .toArray();
    if (order.size() != table.size()) {
      throw refusal(
          "It has "
              + Text.count(order.size(), "trial")
              + " and the attributions have "
              + table.size()
              + ", with no onsets to pair them by.");
    } else if (IntStream.range(0, inOrder.length)
        .anyMatch(
            at ->
                table.classes().contains(image.cells(at + 1).getOrDefault(TrialTable.LABEL, ""))
                    && !table
                        .labels()
                        .get(inOrder[at])
                        .equals(image.cells(at + 1).get(TrialTable.LABEL)))) {
      throw refusal(
          "Its trials are in another order than the attributions', with no onsets to pair them by.");
    }
    return inOrder;
  }

  private static UserError refusal(String cause) {
    return UserError.of(cause, "Choose the image that was explained.");
  }
}
