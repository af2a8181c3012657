package org.erplens.imagej.view;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.explain.Curve;
import org.erplens.explain.Maps;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.io.imageplus.EegStack;
import org.erplens.util.Text;

/** The scalp maps and curves of a rectangle of an image: what the inspector shows. */
final class Inspection {
  /** The choices of trials that are not one class. */
  static final String THIS_TRIAL = "This trial";

  static final String ALL_CLASSES = "All classes";
  static final String CLASS = "Class: ";

  private static final int MOST_COMPUTED = 4000;
  private static final int WIDTH = 520;
  private static final int HEIGHT = 230;

  private final ImagePlus image;
  private final EegStack content;
  private final List<String> labels;
  private final List<Channel> sliceChannels;

  /** Reads every slice's label once; the pixels are read anew for each figure. */
  Inspection(ImagePlus image) {
    this.image = image;
    content = EegStack.of(image);
    // A computed stack has whole trials in order, and may have half a million slices.
    int each = content.isComputed() ? content.channelCount() : 1;
    List<String> byTrial =
        IntStream.range(0, content.slices() / each)
            .mapToObj(trial -> content.cells(trial * each + 1).getOrDefault(TrialTable.LABEL, ""))
            .toList();
    labels = slices().mapToObj(slice -> byTrial.get((slice - 1) / each)).toList();
    List<Channel> first =
        slices()
            .limit(!content.isScaleograms() ? 0 : content.isComputed() ? each : content.slices())
            .mapToObj(slice -> content.channel(slice, 0))
            .toList();
    sliceChannels =
        first.isEmpty()
            ? first
            : slices().mapToObj(slice -> first.get((slice - 1) % first.size())).toList();
  }

  boolean isCurrent() {
    return content.isCurrent();
  }

  /** The ways to choose trials. */
  List<String> choices() {
    List<String> choices = new ArrayList<>(List.of(THIS_TRIAL));
    if (!content.isRecording()) {
      choices.add(ALL_CLASSES);
      classes().forEach(name -> choices.add(CLASS + name));
    }
    return choices;
  }

  /** The figure of a rectangle within the image, seen from a slice. */
  Figure figure(Rectangle area, int slice, String choice) {
    Map<String, int[]> groups = groups(slice, choice);
    List<Panel> rows = new ArrayList<>();
    String what =
        content.isAttribution() ? "Attribution" : content.isScaleograms() ? "Mean" : "Amplitude";
    AttributionLayer.verdict(image)
        .ifPresent(verdict -> rows.add(Panels.note(verdict, WIDTH + 260, 24)));
    rows.add(
        UsualPower.suits(content)
            ? row("Power (dB)", new UsualPower(content)::decibels, area, slice, groups)
            : row(what + " (" + content.unit() + ")", content::pixels, area, slice, groups));
    AttributionLayer.on(image)
        .ifPresent(
            layer ->
                rows.add(
                    row(
                        "For "
                            + (layer.shownClass().equals(ClassChoice.AS_MADE)
                                ? "the explained class"
                                : layer.shownClass())
                            + " ("
                            + layer.attribution().unit()
                            + ")",
                        AttributionLayer.values(image),
                        area,
                        slice,
                        groups)));
    return Panels.column(rows)
        .figure(
            "inspection",
            "Curves are means over the selected rows, with one standard error over trials; scalp maps are means over the shaded time."
                + (UsualPower.suits(content)
                    ? " Power is in decibels against the usual power of each person, channel and frequency."
                    : ""));
  }

  /** The mean over the area's rows at each of these columns, for each slice that has values. */
  static List<double[]> curves(
      IntFunction<float[]> planes, int[] slices, int width, Rectangle area) {
    List<double[]> curves = new ArrayList<>();
    for (int slice : slices) {
      float[] plane = planes.apply(slice);
      if (plane.length > 0) {
        curves.add(
            IntStream.range(area.x, area.x + area.width)
                .mapToDouble(x -> mean(plane, width, new Rectangle(x, area.y, 1, area.height)))
                .toArray());
      }
    }
    return curves;
  }

  private Panel row(
      String quantity,
      IntFunction<float[]> planes,
      Rectangle area,
      int slice,
      Map<String, int[]> groups) {
    TimeAxis time = content.time();
    double perSecond = content.isRecording() ? 1 : 1000;
    Rectangle span = span(area);
    double[] times =
        IntStream.range(span.x, span.x + span.width)
            .mapToDouble(x -> perSecond * time.seconds(x))
            .toArray();
    double from = perSecond * time.seconds(area.x);
    double to = perSecond * time.seconds(area.x + area.width - 1);
    LineChart chart =
        content.isRecording() ? new LineChart("Time (s)", quantity) : LineChart.overTime(quantity);
    chart
        .size(WIDTH, HEIGHT)
        .shade(from, to, Theme.GREY)
        .title(
            rowsOf(area, slice)
                + ", "
                + Text.fixed(from, content.isRecording() ? 2 : 0)
                + " to "
                + Text.fixed(to, content.isRecording() ? 2 : 0)
                + (content.isRecording() ? " s" : " ms"));
    groups.forEach(
        (name, slices) -> {
          int[] own = Arrays.stream(slices).filter(at -> sameChannel(at, slice)).toArray();
          List<double[]> curves = curves(planes, own, image.getWidth(), span);
          if (curves.isEmpty()) {
            return;
          }
          Curve curve = Curve.of(curves);
          chart.band(
              curves.size() > 1 ? name + " (" + curves.size() + ")" : name,
              times,
              curve.mean(),
              curve.error(),
              Theme.color(Math.max(0, classes().indexOf(labels.get(slices[0] - 1)))));
        });
    return Panels.row(chart, scalp(quantity, planes, area, slice, groups));
  }

  private Panel scalp(
      String quantity,
      IntFunction<float[]> planes,
      Rectangle area,
      int slice,
      Map<String, int[]> groups) {
    List<Channel> all =
        content.isScaleograms()
            ? sliceChannels.stream().distinct().toList()
            : IntStream.range(0, content.rows()).mapToObj(row -> content.channel(1, row)).toList();
    Map<String, double[]> means = new LinkedHashMap<>();
    groups.entrySet().stream()
        .limit(4)
        .forEach(
            group -> means.put(group.getKey(), channelMeans(planes, group.getValue(), area, all)));
    means.values().removeIf(values -> Arrays.stream(values).allMatch(Double::isNaN));
    int[] known =
        IntStream.range(0, all.size())
            .filter(at -> means.values().stream().allMatch(values -> Double.isFinite(values[at])))
            .toArray();
    List<Channel> channels = Arrays.stream(known).mapToObj(all::get).toList();
    if (means.isEmpty() || !ScalpMaps.canDraw(channels)) {
      return Panels.note(
          means.isEmpty() ? "No values here." : "No scalp map: too few channel positions.",
          260,
          HEIGHT);
    }
    boolean[] marked = new boolean[known.length];
    for (int at = 0; at < known.length; at++) {
      marked[at] =
          content.isScaleograms()
              ? all.get(known[at]).equals(sliceChannels.get(slice - 1))
              : known[at] >= area.y && known[at] < area.y + area.height;
    }
    ScalpMaps maps = new ScalpMaps(channels, quantity).headSize(means.size() > 2 ? 125 : 165);
    means.forEach(
        (name, values) ->
            maps.add(name, Arrays.stream(known).mapToDouble(at -> values[at]).toArray(), marked));
    return maps;
  }

  private double[] channelMeans(
      IntFunction<float[]> planes, int[] slices, Rectangle area, List<Channel> channels) {
    double[] sums = new double[channels.size()];
    int[] counts = new int[channels.size()];
    for (int slice : slices) {
      float[] plane = planes.apply(slice);
      for (int channel = 0; plane.length > 0 && channel < channels.size(); channel++) {
        if (!content.isScaleograms()
            || channels.get(channel).equals(sliceChannels.get(slice - 1))) {
          sums[channel] +=
              mean(
                  plane,
                  image.getWidth(),
                  content.isScaleograms() ? area : new Rectangle(area.x, channel, area.width, 1));
          counts[channel]++;
        }
      }
    }
    Arrays.setAll(sums, channel -> sums[channel] / counts[channel]);
    return sums;
  }

  /** Leaves out NaN, which stands where a channel or time has no attribution. */
  private static double mean(float[] plane, int width, Rectangle area) {
    double sum = 0;
    int count = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
      for (int x = area.x; x < area.x + area.width; x++) {
        if (!Float.isNaN(plane[y * width + x])) {
          sum += plane[y * width + x];
          count++;
        }
      }
    }
    return sum / count;
  }

  /**
   * The columns that curves cover: a whole trial, or a recording's selection and a second around.
   */
  private Rectangle span(Rectangle area) {
    if (content.isRecording() && area.width > 600 * content.time().rateHz()) {
      throw UserError.of("The selection is longer than ten minutes.", "Select a shorter stretch.");
    }
    int extra = content.isRecording() ? (int) content.time().rateHz() : image.getWidth();
    return new Rectangle(area.x - extra, area.y, area.width + 2 * extra, area.height)
        .intersection(new Rectangle(image.getWidth(), image.getHeight()));
  }

  private String rowsOf(Rectangle area, int slice) {
    int last = area.y + area.height - 1;
    if (content.isScaleograms()) {
      return sliceChannels.get(slice - 1).name()
          + ", "
          + Text.fixed(content.frequencyHz(last), 1)
          + " to "
          + Text.fixed(content.frequencyHz(area.y), 1)
          + " Hz";
    }
    return area.height > 5
        ? content.channel(1, area.y).name() + " to " + content.channel(1, last).name()
        : IntStream.rangeClosed(area.y, last)
            .mapToObj(row -> content.channel(1, row).name())
            .collect(Collectors.joining(" "));
  }

  private Map<String, int[]> groups(int slice, String choice) {
    Map<String, int[]> groups = new LinkedHashMap<>();
    for (String name : classes()) {
      if (choice.equals(CLASS + name) || (choice.equals(ALL_CLASSES) && groups.size() < 8)) {
        groups.put(name, fewer(slices().filter(at -> labels.get(at - 1).equals(name)).toArray()));
      }
    }
    if (groups.isEmpty()) {
      int trial = content.originalTrial(slice);
      groups.put(
          content.isRecording()
              ? ""
              : Objects.toString(image.getStack().getShortSliceLabel(slice), ""),
          content.isScaleograms()
              ? IntStream.rangeClosed(slice - channelCount(), slice + channelCount())
                  .filter(
                      at -> at >= 1 && at <= labels.size() && content.originalTrial(at) == trial)
                  .toArray()
              : new int[] {slice});
    }
    return groups;
  }

  /** Of slices that must first be computed, those of some evenly spread trials. */
  private int[] fewer(int[] slices) {
    if (!content.isComputed()) {
      return slices;
    }
    int channels = content.channelCount();
    int[] firsts = Arrays.stream(slices).filter(at -> (at - 1) % channels == 0).toArray();
    return Arrays.stream(Maps.spread(firsts, Math.max(1, MOST_COMPUTED / channels)))
        .flatMap(first -> IntStream.range(first, first + channels))
        .toArray();
  }

  private int channelCount() {
    return (int) sliceChannels.stream().distinct().count();
  }

  private boolean sameChannel(int slice, int other) {
    return !content.isScaleograms()
        || sliceChannels.get(slice - 1).equals(sliceChannels.get(other - 1));
  }

  /**
   * The image's classes in their order, so that colours agree with the report's; then other labels.
   */
  private List<String> classes() {
    return Stream.concat(
            content.classes().stream().filter(labels::contains),
            labels.stream().distinct().sorted(Text.NATURAL_ORDER))
        .distinct()
        .toList();
  }

  private IntStream slices() {
    return IntStream.rangeClosed(1, content.slices());
  }
}
