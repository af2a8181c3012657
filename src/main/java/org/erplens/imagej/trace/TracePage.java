package org.erplens.imagej.trace;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.BadSpans;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.Theme;
import org.erplens.figure.chart.Ticks;
import org.erplens.util.Text;

/** One page of traces, with its names, events, marks and scale bar. Positive is up. */
record TracePage(TraceState state, int width, int height) implements Figure {
  static final Insets ROOM = new Insets(36, 76, 38, 84);
  private static final Color BAD = new Color(0xd55e00);

  @Override
  public String name() {
    return "traces";
  }

  @Override
  public String caption() {
    return "Each channel's median on this page is subtracted; positive is up.";
  }

  Rectangle area() {
    return new Rectangle(
        ROOM.left,
        ROOM.top,
        Math.max(1, width - ROOM.left - ROOM.right),
        Math.max(1, height - ROOM.top - ROOM.bottom));
  }

  /** Where a sample of the whole run lies. */
  double x(double sample) {
    return area().x + (sample - state.first) * area().width / state.count;
  }

  int sampleAt(int x) {
    return Math.max(
        0,
        Math.min(
            state.traces.length() - 1,
            state.first + (int) Math.round((double) (x - area().x) * state.count / area().width)));
  }

  int channelAt(int y) {
    return state.firstChannel
        + Math.max(
            0, Math.min(state.channels - 1, (y - area().y) * state.channels / area().height));
  }

  @Override
  public void draw(Graphics2D graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    Recording shown =
        state.traces.excerpt(
            state.firstChannel, state.channels, state.first, state.count, state.filter);
    if (state.traces.data() instanceof Recording recording) {
      events(graphics, recording);
    } else {
      trials(graphics, (Epochs) state.traces.data());
    }
    Rectangle area = area();
    double rowHeight = (double) area.height / state.channels;
    Graphics2D inside = (Graphics2D) graphics.create();
    // A blink in the top row may rise among the labels.
    inside.clip(new Rectangle(area.x, 0, area.width, area.y + area.height));
    for (int row = 0; row < state.channels; row++) {
      Channel channel = shown.channels().get(row);
      double middle = area.y + (row + 0.5) * rowHeight;
      int from = 0;
      for (int to : Stream.concat(shown.gaps().stream(), Stream.of(state.count)).toList()) {
        trace(inside, shown, row, from, to, middle);
        from = to;
      }
      if (rowHeight >= 9 || row % (int) Math.ceil(9 / rowHeight) == 0) {
        Theme.text(
            graphics,
            Theme.fit(channel.name(), Theme.SMALL, ROOM.left - 10),
            Theme.SMALL,
            channel.bad() ? BAD : Theme.INK,
            area.x - 6,
            middle,
            1);
      }
    }
    inside.dispose();
    graphics.setColor(Theme.GREY);
    shown.gaps().forEach(gap -> vertical(graphics, x(state.first + gap)));
    graphics.draw(area);
    graphics.fill(
        new Rectangle2D.Double(area.getMaxX() + 8, area.getMaxY() - rowHeight, 3, rowHeight));
    Theme.text(
        graphics,
        Text.number(state.spacing) + " " + state.traces.data().unit(),
        Theme.SMALL,
        Theme.INK,
        area.getMaxX() + 15,
        area.getMaxY() - rowHeight / 2,
        0);
  }

  /**
   * One channel between two gaps. Where samples share a column, their least and greatest are drawn.
   */
  private void trace(
      Graphics2D graphics, Recording shown, int row, int from, int to, double middle) {
    float[] values = shown.samples();
    int start = row * state.count;
    int stride = Math.max(1, (to - from) / 200);
    double level =
        StatUtils.percentile(
            IntStream.range(0, (to - from + stride - 1) / stride)
                .mapToDouble(at -> values[start + from + at * stride])
                .toArray(),
            50);
    double scale = area().height / state.spacing / state.channels;
    // A wild value must not become a coordinate that takes long to clip.
    DoubleUnaryOperator y =
        value -> Math.max(-height, Math.min(2.0 * height, middle - scale * (value - level)));
    double left = x(state.first);
    double pitch = (double) area().width / state.count;
    int group = Math.max(1, (int) (1 / pitch));
    colour(
        graphics,
        state.firstChannel + row,
        from,
        to,
        sample -> y.applyAsDouble(values[start + sample]));
    Path2D path = new Path2D.Float(Path2D.WIND_NON_ZERO, 2 * (to - from) / group + 2);
    boolean open = false;
    for (int at = from; at < to; at += group) {
      float least = values[start + at];
      float most = least;
      for (int next = at + 1; next < Math.min(to, at + group); next++) {
        least = Math.min(least, values[start + next]);
        most = Math.max(most, values[start + next]);
      }
      if (open && Float.isFinite(least + most)) {
        path.lineTo(left + at * pitch, y.applyAsDouble(least));
      } else if (Float.isFinite(least + most)) {
        path.moveTo(left + at * pitch, y.applyAsDouble(least));
      }
      open = Float.isFinite(least + most);
      if (open && most > least) {
        path.lineTo(left + at * pitch, y.applyAsDouble(most));
      }
    }
    Channel channel = shown.channels().get(row);
    graphics.setStroke(new BasicStroke(1));
    graphics.setColor(
        channel.bad()
            ? Theme.FAINT
            : channel.type() == ChannelType.EEG ? Theme.INK : Theme.color(0));
    graphics.draw(path);
  }

  /** A broad stroke under the trace, wherever its attribution is large enough. */
  private void colour(Graphics2D graphics, int channel, int from, int to, IntToDoubleFunction y) {
    Traces.Colours colours = state.traces.colours().orElse(null);
    float[] plane =
        colours == null
            ? new float[0]
            : colours.planes().apply((state.first + from) / state.step());
    graphics.setStroke(new BasicStroke(5, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (int at = from; colours != null && plane.length > 0 && at < to; at++) {
      int argb =
          colours
              .argb()
              .applyAsInt(plane[channel * state.step() + (state.first + at) % state.step()]);
      if (argb != 0) {
        int next = Math.min(to - 1, at + 1);
        graphics.setColor(new Color(argb));
        graphics.draw(
            new Line2D.Double(
                x(state.first + at),
                y.applyAsDouble(at),
                x(state.first + next),
                y.applyAsDouble(next)));
      }
    }
  }

  private void events(Graphics2D graphics, Recording recording) {
    Rectangle area = area();
    double rateHz = recording.rateHz();
    double from = state.first / rateHz;
    double to = (state.first + state.count) / rateHz;
    for (double seconds : Ticks.linear(from, to, Math.max(2, area.width / 90.0))) {
      Theme.text(
          graphics,
          Text.number(seconds),
          Theme.SMALL,
          Theme.INK,
          x(seconds * rateHz),
          area.getMaxY() + 11,
          0.5);
    }
    Theme.text(
        graphics, "Time (s)", Theme.SMALL, Theme.INK, area.getCenterX(), area.getMaxY() + 27, 0.5);
    Optional.ofNullable(state.framed)
        .ifPresent(
            span -> shade(graphics, span.from() * rateHz, span.to() * rateHz, Theme.color(0)));
    recording.events().stream()
        .filter(BadSpans::isBad)
        .forEach(
            span ->
                shade(
                    graphics,
                    span.onsetSeconds() * rateHz,
                    (span.onsetSeconds() + span.durationSeconds()) * rateHz + 1,
                    BAD));
    labels(
        graphics,
        recording.events().stream()
            .filter(
                event ->
                    !BadSpans.isBad(event)
                        && event.onsetSeconds() >= from
                        && event.onsetSeconds() < to)
            .toList(),
        new EventKinds(recording));
  }

  /** The rarest kinds are labelled first, so that a target is not crowded out by the standards. */
  private void labels(Graphics2D graphics, List<Event> events, EventKinds kinds) {
    Rectangle area = area();
    List<BitSet> taken = List.of(new BitSet(), new BitSet());
    for (Event event :
        events.stream()
            .sorted(Comparator.comparingLong(one -> kinds.count(one.label())))
            .toList()) {
      String review = event.columns().getOrDefault(Event.REVIEW, "");
      Color color = review.equals(Event.DROP) ? BAD : kinds.colour(event.label());
      double x = x(event.onsetSeconds() * state.traces.rateHz());
      graphics.setColor(color);
      graphics.setStroke(new BasicStroke(color.equals(Theme.GREY) ? 0.6f : 1.6f));
      vertical(graphics, x);
      String text =
          Theme.fit(event.label(), Theme.SMALL, 110)
              + (review.isEmpty() ? "" : " (" + review + ")");
      int end = (int) (x + Theme.width(text, Theme.SMALL) + 4);
      int line = taken.get(0).get((int) x, end).isEmpty() ? 0 : 1;
      if (taken.get(line).get((int) x, end).isEmpty()) {
        Theme.text(graphics, text, Theme.SMALL, color, x, area.y - 9.0 - 14 * line, 0);
        taken.get(line).set((int) x, end);
      }
    }
    graphics.setStroke(new BasicStroke(1));
    kinds.drawLegend(
        graphics,
        events.stream().map(Event::label).collect(Collectors.toSet()),
        area.getMaxX() + 8,
        area.y,
        ROOM.right - 10,
        area.height * (1 - 1.0 / state.channels));
  }

  private void trials(Graphics2D graphics, Epochs epochs) {
    Rectangle area = area();
    TimeAxis time = epochs.time();
    int samples = time.samples();
    double room = x(state.first + samples) - area.x;
    for (int trial = state.first / samples; trial * samples < state.first + state.count; trial++) {
      double start = (double) trial * samples;
      List<String> review = epochs.table().columns().get(Event.REVIEW);
      if (review != null && review.get(trial).equals(Event.DROP)) {
        shade(graphics, start, start + samples, BAD);
      }
      int number = trial;
      List<String> lines =
          List.of(
              "trial " + (trial + 1) + ", " + epochs.table().labels().get(trial),
              state
                  .traces
                  .colours()
                  .map(colours -> colours.caption().apply(number))
                  .orElse(epochs.table().subjects().get(trial)));
      for (int line = 0; room > 30 && line < 2; line++) {
        Theme.text(
            graphics,
            Theme.fit(lines.get(line), Theme.SMALL, room - 4),
            Theme.SMALL,
            Theme.INK,
            x(start + samples / 2.0),
            area.y - 23.0 + 14 * line,
            0.5);
      }
      for (double milliseconds :
          room < 70
              ? new double[] {0}
              : Ticks.linear(
                  1000 * time.startSeconds(), 1000 * time.seconds(samples - 1), room / 45)) {
        int sample = time.nearest(milliseconds / 1000);
        if (sample >= 0 && sample < samples * 0.95) {
          Theme.text(
              graphics,
              Ticks.label(milliseconds),
              Theme.SMALL,
              Theme.INK,
              x(start + sample),
              area.getMaxY() + 11,
              0.5);
          graphics.setColor(milliseconds == 0 ? Theme.color(2) : new Color(0xeceef1));
          vertical(graphics, x(start + sample));
        }
      }
    }
    Theme.text(
        graphics,
        "Time in each trial (ms)",
        Theme.SMALL,
        Theme.INK,
        area.getCenterX(),
        area.getMaxY() + 27,
        0.5);
  }

  private void shade(Graphics2D graphics, double fromSample, double toSample, Color color) {
    Rectangle2D part =
        area()
            .createIntersection(
                new Rectangle2D.Double(x(fromSample), 0, x(toSample) - x(fromSample), height));
    if (!part.isEmpty()) {
      graphics.setColor(Theme.translucent(color, 0.18));
      graphics.fill(part);
    }
  }

  private void vertical(Graphics2D graphics, double x) {
    graphics.draw(new Line2D.Double(x, area().y, x, area().getMaxY()));
  }
}
