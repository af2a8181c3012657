package org.erplens.imagej.trace;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.figure.chart.Theme;
import org.erplens.util.Text;

/** The colour of each kind of event in a recording, and its legend. */
final class EventKinds {
  /** The theme's colours without that of bad spans. The commonest kind gets the quietest. */
  private static final List<Color> COLOURS =
      List.of(
          Theme.GREY,
          Theme.color(0),
          Theme.color(3),
          Theme.color(2),
          Theme.color(4),
          Theme.color(5),
          Theme.color(7),
          Theme.color(9));

  private final Map<String, Long> counts;
  private final List<String> commonestFirst;

  EventKinds(Recording recording) {
    counts =
        recording.events().stream()
            .filter(event -> !BadSpans.isBad(event))
            .collect(Collectors.groupingBy(Event::label, Collectors.counting()));
    commonestFirst =
        counts.keySet().stream()
            .sorted(
                Comparator.<String>comparingLong(label -> -count(label))
                    .thenComparing(Text.NATURAL_ORDER))
            .toList();
  }

  long count(String label) {
    return counts.getOrDefault(label, 0L);
  }

  Color colour(String label) {
    int rank = commonestFirst.indexOf(label);
    return COLOURS.get(rank < 1 ? 0 : 1 + (rank - 1) % (COLOURS.size() - 1));
  }

  /** Lists these kinds downwards from a point, with their counts in the whole recording. */
  void drawLegend(
      Graphics2D graphics, Set<String> shown, double x, double top, double width, double height) {
    List<String> listed =
        commonestFirst.stream()
            .filter(label -> counts.size() <= COLOURS.size() || shown.contains(label))
            .limit((long) Math.max(0, height / 28))
            .toList();
    for (int line = 0; line < listed.size(); line++) {
      String label = listed.get(line);
      graphics.setColor(colour(label));
      graphics.fill(new Rectangle2D.Double(x, top + 28 * line, 4, 23));
      Theme.text(
          graphics,
          Theme.fit(label, Theme.SMALL, width - 8),
          Theme.SMALL,
          Theme.INK,
          x + 8,
          top + 28 * line + 5,
          0);
      Theme.text(
          graphics, "× " + count(label), Theme.SMALL, Theme.GREY, x + 8, top + 28 * line + 18, 0);
    }
  }
}
