package org.erplens.imagej;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
 * own. Plain ImageJ asks a class HandleExtraFileTypes, which install adds if there is none.
 */
@Plugin(type = IOPlugin.class, attrs = @Attr(name = "eager"))
public final class EegOpener extends AbstractIOPlugin<ImagePlus> {
  /**
   * Endings that no image format uses. EDF is also an X-ray format, whose files start with a brace.
   */
  private static final List<String> ENDINGS =
      List.of(".edf", ".bdf", ".gdf", ".vhdr", ".set", ".fif", ".xdf");

  /** The file as a calibrated image, or null if it is not one of ours to open. */
  public static @Nullable ImagePlus openIfEeg(String path) {
    if (!isEeg(new File(path))) {
      return null;
    }
    ImageWindows.watch();
    try (JobProgress progress = new JobProgress("Open", message -> message, false)) {
      ImagePlus image =
          StackWriter.of(
              new File(path).getName(),
              Formats.read(Path.of(path), ReadSettings.DEFAULT, progress));
      OpenImages.noteFile(image, MacroOptions.format(Map.of("input", path), new TracesCommand()));
      return image;
    }
  }

  @Override
  public Class<ImagePlus> getDataType() {
    return ImagePlus.class;
  }

  @Override
  public boolean supportsOpen(Location source) {
    return source instanceof FileLocation file && isEeg(file.getFile());
  }

  @Override
  public @Nullable ImagePlus open(Location source) throws IOException {
    try {
      return openIfEeg(((FileLocation) source).getFile().getPath());
    } catch (UserError error) {
      throw new IOException(error.getMessage(), error);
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
