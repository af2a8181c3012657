package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Event;
import org.erplens.data.FrequencyBand;
import org.erplens.data.TimeAxis;
import org.erplens.figure.chart.Theme;
import org.erplens.io.imageplus.EegStack;
import org.erplens.util.Text;

/** The lines of an image's overlay that mark a recording's events and a scaleogram's bands. */
public final class Marks {
  private static final String GROUP = "erplens.mark";

  private Marks() {}

  /**
   * Whether some of a recording's event lines were deleted, which changes nothing but the picture.
   */
  public static boolean lacksEvents(ImagePlus image) {
    EegStack content = EegStack.of(image);
    return content.isRecording()
        && image.getProperty(GROUP) != null
        && parts(image).stream().filter(Marks::isMark).count() < content.events().size();
  }

  static boolean isMark(Roi roi) {
    return roi instanceof Line && roi.getProperty(GROUP) != null;
  }

  /** Replaces the marks that the overlay has, and keeps all else in it. */
  static void putOn(ImagePlus image, EegStack content) {
    List<Roi> marks = content.isScaleograms() ? bands(content) : events(content);
    if (!marks.isEmpty()) {
      replace(image, Marks::isMark, marks);
      image.setProperty(GROUP, true);
    }
  }

  /**
   * Draws the borders of the cells, laid out as a scaleogram's plane, that the trial's ends dim.
   */
  static void putEdgesOn(ImagePlus image, boolean[] dimmed) {
    int width = image.getWidth();
    FloatPolygon left = new FloatPolygon();
    FloatPolygon right = new FloatPolygon();
    for (int row = 0; row < image.getHeight(); row++) {
      int start = row * width;
      long reach = IntStream.range(0, width / 2).filter(x -> dimmed[start + x]).count();
      left.addPoint(reach - 0.5, image.getHeight() - 1.0 - row);
      right.addPoint(width - reach - 0.5, image.getHeight() - 1.0 - row);
    }
    List<Roi> borders =
        List.of(new PolygonRoi(left, Roi.POLYLINE), new PolygonRoi(right, Roi.POLYLINE));
    for (Roi border : borders) {
      border.setName("edge effects");
      border.setStrokeColor(Theme.color(1));
      border.setStrokeWidth(0);
    }
    replace(image, roi -> false, borders);
  }

  /** Gives the image an overlay in which some parts are replaced, with the marks on top. */
  static void replace(ImagePlus image, Predicate<Roi> old, List<? extends Roi> parts) {
    Overlay overlay = new Overlay();
    Stream.concat(parts(image).stream().filter(old.negate()), parts.stream())
        .sorted(Comparator.comparing(roi -> !(roi instanceof ImageRoi)))
        .forEach(overlay::add);
    overlay.selectable(false);
    image.setOverlay(overlay);
  }

  static List<Roi> parts(ImagePlus image) {
    return SliceKeys.follow(image);
  }

  /** Where a frequency lies, in rows from the top edge. One beyond the image lies on its edge. */
  static double rowOf(double hertz, EegStack content) {
    if (hertz > content.frequencyHz(0)) {
      return 0;
    }
    for (int row = 0; row + 1 < content.rows(); row++) {
      double upper = content.frequencyHz(row);
      double lower = content.frequencyHz(row + 1);
      if (hertz >= lower) {
        return row + 0.5 + (upper - hertz) / (upper - lower);
      }
    }
    return content.rows();
  }

  private static List<Roi> bands(EegStack content) {
    List<Roi> lines = new ArrayList<>();
    for (FrequencyBand band : FrequencyBand.values()) {
      // ImageJ counts a line's coordinates from the middle of a pixel.
      double y = rowOf(band.fromHz(), content) - 0.5;
      if (y > 0 && y < content.rows() - 1) {
        lines.add(
            mark(new Line(-0.5, y, content.time().samples() - 0.5, y), band.label(), Color.WHITE));
      }
    }
    return lines;
  }

  private static List<Roi> events(EegStack content) {
    List<Event> events = content.events();
    List<String> kinds =
        events.stream().map(Event::label).distinct().sorted(Text.NATURAL_ORDER).toList();
    TimeAxis time = content.time();
    List<Roi> lines = new ArrayList<>();
    for (Event event : events) {
      double x = time.nearest(event.onsetSeconds());
      // The first two colours of the theme are those of the signal itself.
      Color color =
          List.of(Theme.INK, Theme.color(2), Theme.color(4), Theme.color(7), Theme.color(9))
              .get(kinds.indexOf(event.label()) % 5);
      lines.add(mark(new Line(x, -0.5, x, content.rows() - 0.5), event.label(), color));
    }
    return lines;
  }

  private static Roi mark(Line line, String name, Color color) {
    line.setName(name);
    line.setStrokeColor(color);
    // Not ImageJ's current line width, which would be scaled with the zoom.
    line.setStrokeWidth(0);
    line.setProperty(GROUP, "true");
    return line;
  }
}
