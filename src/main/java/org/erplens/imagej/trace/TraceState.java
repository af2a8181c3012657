package org.erplens.imagej.trace;

import java.util.List;
import org.erplens.data.Epochs;
import org.erplens.data.Interval;
import org.erplens.signal.Filtering;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** What part of the traces is in view, and how large. It belongs to the event thread. */
final class TraceState {
  private static final int MOST_ROWS = 32;
  private static final double MOST_SECONDS = 120;

  Traces traces;
  int first;
  int count;
  int firstChannel;
  int channels;

  /** The distance between two rows, in the data's unit. */
  double spacing;

  Filtering filter = Filtering.NONE;

  /** Seconds of a recording to frame, such as a trial under review or a drag under way. */
  @Nullable Interval framed;

  TraceState(Traces traces) {
    this.traces = traces;
    spacing = traces.usualSpacing();
    channels = Math.min(MOST_ROWS, traces.data().channels().size());
    count = traces.data() instanceof Epochs ? 5 * step() : (int) (10 * traces.rateHz());
    scrollTo(0);
  }

  /** The nearest of 1, 2, 5, 10 and so on. */
  static double round(double value) {
    return Double.parseDouble(Text.number(rung(Math.round(3 * Math.log10(value)))));
  }

  /** Epochs move by whole trials. */
  int step() {
    return traces.data() instanceof Epochs ? traces.data().time().samples() : 1;
  }

  void scrollTo(int sample) {
    count = Math.max(Math.min(2, traces.length()), Math.min(count, traces.length()));
    first = Math.max(0, Math.min(sample, traces.length() - count)) / step() * step();
    int all = traces.data().channels().size();
    channels = Math.max(1, Math.min(channels, all));
    firstChannel = Math.max(0, Math.min(firstChannel, all - channels));
  }

  void page(double pages) {
    scrollTo(
        first
            + (int) Math.signum(pages)
                * Math.max(1, (int) Math.abs(pages * count / step()))
                * step());
  }

  void scrollChannels(int rows) {
    firstChannel += rows;
    scrollTo(first);
  }

  void showChannels(int more) {
    channels += more;
    scrollTo(first);
  }

  /** Shows twice or half as much time. */
  void widen(boolean wider) {
    int most = Math.max(step(), (int) (MOST_SECONDS * traces.rateHz()));
    count =
        Math.max(
            Math.max(step(), 16), Math.min(most, wider ? 2 * count : count / 2) / step() * step());
    scrollTo(first);
  }

  void amplify(boolean larger) {
    spacing = round(spacing * (larger ? 0.46 : 2.15));
  }

  private static double rung(long number) {
    return List.of(1, 2, 5).get(Math.floorMod(number, 3))
        * Math.pow(10, (double) Math.floorDiv(number, 3));
  }
}
