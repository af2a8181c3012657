package org.erplens.io.brainvision;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialLabels;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.MarkedTrials;

/** Analyzer's segments of equal length, which lie end to end in the data file. */
final class SegmentedExport {
  private SegmentedExport() {}

  /** Each segment as an epoch, labelled by the markers at its "Time 0", a stimulus first. */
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
    List<Map<String, String>> rows =
        Stream.<Map<String, String>>generate(LinkedHashMap::new).limit(count).toList();
    for (Marker marker :
        markers.stream().sorted(Comparator.comparing(marker -> !marker.is("Stimulus"))).toList()) {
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
        TrialLabels.add(rows.get((int) segment), marker.label(), Map.of());
      }
    }
    return new Epochs(
        Frames.cut(joined.samples(), joined.channels().size(), count, length),
        new TimeAxis((0 - zero) / joined.rateHz(), joined.rateHz(), length),
        joined.channels(),
        MarkedTrials.add(TrialTable.ofRows(rows, List.of()), bad, progress),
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
