package org.erplens.imagej.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.erplens.Toy;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.figure.Figures;
import org.erplens.io.marks.Mark;
import org.erplens.signal.Filtering;
import org.junit.jupiter.api.Test;

class TracePageTest {
  /** Ten seconds with offsets of millivolts, and a blink at 5 s in the first channel. */
  private static Traces offsetRecording() {
    float[] samples = new float[2 * 1000];
    for (int at = 0; at < samples.length; at++) {
      samples[at] =
          (float)
              ((at < 1000 ? 20_000 : -7000)
                  + 5 * Math.sin(at)
                  + 40 * Math.exp(-Math.pow(at - 500, 2) / 200));
    }
    return new Traces(
        new Recording(samples, 100, Channel.numbered(2), List.of()), Optional.empty());
  }

  @Test
  void aBlinkOnAnOffsetRisesByItsShareOfTheScaleBar() {
    TraceState state = new TraceState(offsetRecording());
    state.spacing = 100;
    TracePage page = new TracePage(state, 660, 474);
    BufferedImage pixels = Figures.image(page, 1);
    int column = (int) page.x(500);
    int top =
        IntStream.range(page.area().y + 1, 474)
            .filter(y -> (pixels.getRGB(column, y) & 0xff) < 100)
            .findFirst()
            .orElseThrow();

    // Rows are 200 pixels and 100 µV apart, and the first has its middle 100 pixels down.
    assertThat(top - page.area().y).isBetween(100 - 2 * 45, 100 - 2 * 35);
    assertThat(new TraceState(offsetRecording()).spacing).isEqualTo(50);
  }

  @Test
  void theDisplayFilterNeverMixesTrialsAndPagingKeepsToThem() {
    Epochs epochs =
        Toy.epochs(
            IntStream.range(0, 12)
                .mapToObj(
                    trial -> {
                      float[] level = new float[40];
                      Arrays.fill(level, 100f * trial);
                      return level;
                    })
                .toList(),
            1,
            new int[12]);
    TraceState state = new TraceState(new Traces(epochs, Optional.empty()));
    state.page(0.25);
    Recording shown = state.traces.excerpt(0, 1, state.first, state.count, Filtering.band(0, 4));

    assertThat(shown.gaps()).containsExactly(40, 80, 120, 160);
    assertThat(shown.samples()[39]).isCloseTo(100, within(1e-2f));
    state.page(9);
    assertThat(state.first).isEqualTo(7 * 40);
  }

  @Test
  void dragsAndClicksBecomeMarks() {
    Traces traces = offsetRecording();
    TraceState state =
        new TraceState(
            new Traces(
                ((Recording) traces.data()).withEvents(List.of(new Event(8, "target"))),
                Optional.empty()));
    JPanel view = new JPanel();
    view.setSize(660, 474);
    List<Mark> marks = new ArrayList<>();
    Editor editor = new Editor(view, state, marks::add);
    for (int[] gesture :
        new int[][] {{226, 200, 176}, {20, 400, 20}, {480, 25, 505}, {300, 200, 301}}) {
      editor.mousePressed(
          new MouseEvent(view, 0, 0, 0, gesture[0], gesture[1], 1, false, MouseEvent.BUTTON1));
      editor.mouseReleased(
          new MouseEvent(view, 0, 0, 0, gesture[2], gesture[1], 1, false, MouseEvent.BUTTON1));
    }

    assertThat(marks)
        .containsExactly(
            new Mark(Mark.Action.BAD_SPAN, 2.0, 3.0, null, null, null),
            Mark.channel("Ch2", true),
            new Mark(Mark.Action.MOVE_EVENT, 8.0, 8.5, "target", null, null));
  }
}
