package org.erplens.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.erplens.data.Cancelled;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.imagej.view.ImageWindows;
import org.erplens.imagej.view.OpenImages;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.imageplus.StackWriter;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.TextFile;
import org.jspecify.annotations.Nullable;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/**
 * Lets File > Open and dropped files reach ERP Lens. Fiji asks SciJava's eager openers before its
 * own. Plain ImageJ asks a class HandleExtraFileTypes, which install adds if there is none. Neither
 * tells an opener who asks or what for, so that is read from the stack.
 */
@Plugin(type = IOPlugin.class, attrs = @Attr(name = "eager"))
public final class EegOpener extends AbstractIOPlugin<ImagePlus> {
  /** Where a person's File > Open, drop or Open Recent comes from: a method of Fiji, or a class. */
  private static final Set<String> BY_HAND =
      Set.of(
          "interceptRunPlugIn", "ij.plugin.Commands", "ij.plugin.DragAndDrop", "ij.RecentOpener");

  /** The hooks of Fiji that expect a window, but themselves show nothing other than a Dataset. */
  private static final Set<String> SHOWING =
      Set.of("interceptFileOpen", "interceptOpenRecent", "interceptDragAndDropFile");

  /** A TIFF's labels come before its pixels, within so many bytes. */
  private static final int TIFF_START = 1 << 20;

  /**
   * Endings that no image format uses. EDF is also an X-ray format, whose files start with a brace.
   */
  private static final List<String> ENDINGS =
      List.of(".edf", ".bdf", ".gdf", ".vhdr", ".set", ".fif", ".xdf");

  /**
   * The file as a calibrated image; null if it is not one of ours to open, and an empty image if a
   * person has been shown its traces instead.
   */
  public static @Nullable ImagePlus openIfEeg(String path) {
    if (!isEeg(new File(path))) {
      return null;
    }
    ImageWindows.watch();
    String options = MacroOptions.format(Map.of("input", path), new TracesCommand());
    try (JobProgress progress = new JobProgress("Open", message -> message, false)) {
      Signals data = Formats.read(Path.of(path), ReadSettings.DEFAULT, progress);
      if (!(data instanceof Recording) || !isByHand()) {
        ImagePlus image = StackWriter.of(new File(path).getName(), data);
        OpenImages.noteFile(image, options);
        if (isToBeShown()) {
          ImageWindows.show(image, data);
        }
        return image;
      }
    }
    Job.run("traces", options, Recorder.record);
    return new ImagePlus();
  }

  @Override
  public Class<ImagePlus> getDataType() {
    return ImagePlus.class;
  }

  /** A TIFF of ours is left to ImageJ, but must then be given its axes. */
  @Override
  public boolean supportsOpen(Location source) {
    if (source instanceof FileLocation file && isOurTiff(file.getFile().toPath())) {
      ImageWindows.watch();
    }
    return source instanceof FileLocation file && isEeg(file.getFile());
  }

  /** After an IOException, Fiji would print its stack trace and open the file as text. */
  @Override
  public @Nullable ImagePlus open(Location source) {
    try {
      return openIfEeg(((FileLocation) source).getFile().getPath());
    } catch (UserError error) {
      if (!isToBeShown()) {
        throw error;
      }
      Failures.tell(error.getMessage());
    } catch (Cancelled cancelled) {
      IJ.showStatus(cancelled.getMessage());
    }
    if (IJ.isMacro()) {
      Failures.stopMacro();
    }
    return new ImagePlus();
  }

  private static boolean isByHand() {
    return !IJ.isMacro()
        && calledFrom(
            frame ->
                BY_HAND.contains(frame.getClassName()) || BY_HAND.contains(frame.getMethodName()))
        && !calledFrom(
            frame ->
                frame.getClassName().equals(IJ.class.getName())
                    && frame.getMethodName().equals("run"));
  }

  private static boolean isToBeShown() {
    return calledFrom(frame -> SHOWING.contains(frame.getMethodName()));
  }

  private static boolean calledFrom(Predicate<StackWalker.StackFrame> caller) {
    return StackWalker.getInstance().walk(frames -> frames.anyMatch(caller));
  }

  private static boolean isOurTiff(Path file) {
    if (!FileNames.endsWith(file, List.of(".tif", ".tiff"))) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      // The labels are UTF-16, in either order of bytes.
      return new String(in.readNBytes(TIFF_START), StandardCharsets.ISO_8859_1)
          .replace("\0", "")
          .contains("erplens.header");
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static boolean isEeg(File file) {
    try {
      return file.isFile()
          && FileNames.endsWith(file.toPath(), ENDINGS)
          && !TextFile.start(file.toPath(), 8).strip().startsWith("{");
    } catch (IOException unreadable) {
      return false;
    }
  }
}
