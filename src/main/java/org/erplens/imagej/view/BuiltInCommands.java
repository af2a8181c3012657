package org.erplens.imagej.view;

import ij.CommandListener;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Line;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.plugin.frame.Recorder;
import java.awt.Rectangle;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.figure.chart.LineChart;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;
import org.jspecify.annotations.Nullable;

/**
 * Mends what ImageJ's own commands would get wrong about EEG images, just before each of them runs.
 */
public final class BuiltInCommands implements CommandListener {
  private static final Map<String, String> PROJECTIONS =
      Map.of(
          "AVG_",
          "mean",
          "MED_",
          "median",
          "SUM_",
          "sum",
          "STD_",
          "standard deviation",
          "MAX_",
          "maximum",
          "MIN_",
          "minimum");

  BuiltInCommands() {}

  @Override
  public @Nullable String commandExecuting(String command) {
    mendAll();
    ImagePlus image = WindowManager.getCurrentImage();
    return command.equals("Plot Profile")
            && image != null
            && EegStack.isOurs(image)
            && plotProfile(image)
        ? null
        : command;
  }

  /** Gives projections their axes back, and puts overlays back on their trials. */
  public static void mendAll() {
    for (ImagePlus image : OpenImages.all()) {
      if (!image.isLocked()) {
        mendProjection(image);
        SliceKeys.prune(image);
      }
    }
  }

  /**
   * Z Project keeps no label. Its result is known by its title, beside the stack that it came from.
   */
  static void mendProjection(ImagePlus image) {
    String title = image.getTitle();
    String kind = title.length() < 5 ? null : PROJECTIONS.get(title.substring(0, 4));
    if (kind == null || image.getBitDepth() != 32 || EegStack.isOurs(image)) {
      return;
    }
    OpenImages.all().stream()
        .filter(
            stack ->
                stack.getWidth() == image.getWidth()
                    && stack.getHeight() == image.getHeight()
                    && stack.getStackSize() > image.getStackSize()
                    && EegStack.isOurs(stack))
        .filter(
            stack ->
                title.matches(
                    "...."
                        + Pattern.quote(stack.getTitle().replaceFirst("\\.\\w{3,4}$", ""))
                        + "(-\\d+)?(\\.\\w{3,4})?"))
        .max(Comparator.comparingInt(stack -> stack.getTitle().length()))
        .ifPresent(
            stack -> {
              try {
                StackWriter.relabel(
                    image, projected(EegStack.of(stack).signals(Progress.NONE), image, kind));
                if (stack.getDisplayRangeMin() < 0) {
                  // The colours are the stack's, whose middle stands for zero.
                  double end = Math.max(-image.getDisplayRangeMin(), image.getDisplayRangeMax());
                  image.setDisplayRange(-end, end);
                  image.updateAndDraw();
                }
              } catch (UserError unknown) {
                IJ.showStatus(title + " has no axes: " + unknown.getMessage());
              }
            });
  }

  private static Signals projected(Signals source, ImagePlus result, String kind) {
    Trials trials = (Trials) Attribution.valuesOf(source);
    // In a hyperstack, z is the channel.
    boolean overChannels = trials instanceof Scaleograms && trials.channels().size() > 1;
    List<float[]> planes =
        IntStream.rangeClosed(1, result.getStackSize())
            .mapToObj(slice -> (float[]) result.getStack().getPixels(slice))
            .map(
                plane ->
                    trials instanceof Scaleograms
                        ? StackWriter.upsideDown(plane, result.getWidth())
                        : plane)
            .toList();
    TrialTable table =
        overChannels && planes.size() == trials.count()
            ? trials.table()
            : TrialTable.ofLabels(
                Collections.nCopies(planes.size(), overChannels ? "one trial" : kind), List.of());
    Trials axes =
        overChannels
            ? trials.selectChannels(new int[] {0}).withChannels(List.of(Channel.named(kind)))
            : trials;
    Trials made =
        axes.withTrials(planes, table)
            .withStep(
                new Step(
                    "projection",
                    "The "
                        + kind
                        + " over "
                        + (overChannels ? "channels" : "trials")
                        + " was taken in ImageJ."));
    return source instanceof Attribution attribution ? attribution.withValues(made) : made;
  }

  /** ImageJ's profile counts distance from 0, whatever time the selection starts at. */
  private static boolean plotProfile(ImagePlus image) {
    Roi selection = image.getRoi();
    boolean level = selection instanceof Line line && line.y1 == line.y2;
    if (selection == null
        || IJ.altKeyDown()
        || Prefs.verticalProfile
        || !(level || selection.getType() == Roi.RECTANGLE)) {
      return false;
    }
    Rectangle area =
        selection instanceof Line line
            ? new Rectangle(Math.min(line.x1, line.x2), line.y1, Math.abs(line.x2 - line.x1) + 1, 1)
            : selection.getBounds();
    try {
      profile(image, area.intersection(new Rectangle(image.getWidth(), image.getHeight()))).show();
    } catch (UserError unknown) {
      return false;
    }
    if (Recorder.record && !IJ.isMacro()) {
      Recorder.recordString(
          Recorder.scriptMode() ? "IJ.run(\"Plot Profile\");\n" : "run(\"Plot Profile\");\n");
    }
    return true;
  }

  static Plot profile(ImagePlus image, Rectangle area) {
    EegStack content = EegStack.of(image);
    if (area.isEmpty()) {
      throw UserError.of("The selection lies outside the image.", "Select a part of it.");
    }
    double perSecond = content.isRecording() ? 1 : 1000;
    Plot plot =
        new Plot(
            "Plot of " + image.getShortTitle(),
            content.isRecording() ? "Time (s)" : LineChart.TIME,
            content.unit());
    plot.add(
        "line",
        IntStream.range(area.x, area.x + area.width)
            .mapToDouble(x -> perSecond * content.time().seconds(x))
            .toArray(),
        Inspection.curves(
                content::pixels, new int[] {image.getCurrentSlice()}, image.getWidth(), area)
            .get(0));
    return plot;
  }
}
