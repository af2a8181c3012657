package org.erplens.io.brainvision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.MarkedTrials;

/** Analyzer's segments of equal length, which lie end to end in the data file. */
final class SegmentedExport {
  private SegmentedExport() {}

  /** Each segment as an epoch, labelled by the marker at its "Time 0". */
  static Epochs epochs(Recording joined, int length, List<Marker> markers, Progress progress) {
    int count = joined.length() / length;
    BitSet bad = new BitSet();
    Limits.checkEvents(count);
    double zero =
        markers.stream()
            .filter(marker -> marker.is(Marker.TIME_ZERO))
            .mapToDouble(marker -> marker.sample() % length)
            .findFirst()
            .orElse(0);
    Marker[] locked = new Marker[count];
    for (Marker marker : markers) {
      double segment = (marker.sample() - zero) / length;
      if (marker.is(Marker.BAD_INTERVAL)) {
        bad.set(
            segmentOf(marker.sample(), length, count),
            segmentOf(marker.sample() + marker.points() - 1, length, count) + 1);
      } else if (segment >= 0
          && segment < count
          && segment == Math.rint(segment)
          && !marker.is(Marker.TIME_ZERO)
          && !marker.is(Marker.NEW_SEGMENT)) {
        Marker other = locked[(int) segment];
        locked[(int) segment] =
            other == null || (marker.is("Stimulus") && !other.is("Stimulus")) ? marker : other;
      }
    }
    List<String> labels =
        Arrays.stream(locked).map(marker -> marker == null ? "" : marker.label()).toList();
    return new Epochs(
        Frames.cut(joined.samples(), joined.channels().size(), count, length),
        new TimeAxis((0 - zero) / joined.rateHz(), joined.rateHz(), length),
        joined.channels(),
        MarkedTrials.add(TrialTable.ofLabels(labels, List.of()), bad, progress),
        joined.history());
  }

  /** The markers that {@link #epochs} reads back. */
  static List<Marker> markers(Epochs epochs) {
    int length = epochs.time().samples();
    int zero = epochs.time().nearest(0);
    if (zero < 0 || zero >= length) {
      throw UserError.of(
          "BrainVision marks time 0 within each segment, and these trials do not include it.",
          "Write them as .set or .npz.");
    }
    List<Marker> markers = new ArrayList<>();
    for (int trial = 0; trial < epochs.count(); trial++) {
      long start = (long) trial * length;
      markers.add(Marker.of(Marker.NEW_SEGMENT + "/", start));
      markers.add(Marker.of(Marker.TIME_ZERO + "/", start + zero));
      if (!epochs.table().labels().get(trial).isEmpty()) {
        markers.add(Marker.of(epochs.table().labels().get(trial), start + zero));
      }
    }
    return markers;
  }

  private static int segmentOf(double sample, int length, int count) {
    return (int) Math.max(0, Math.min(count, sample / length));
  }
}
