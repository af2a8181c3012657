package org.erplens.io.tiff;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.io.FormatWriter;
import org.erplens.io.WholeFile;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;
import org.scijava.plugin.Plugin;

/** Writes ImageJ's own TIFF, calibrated and with all metadata inside. */
@Plugin(type = FormatWriter.class, name = "tiff", label = "ImageJ TIFF")
public final class TiffWriter implements FormatWriter {
  @Override
  public List<String> extensions() {
    return TiffReader.EXTENSIONS;
  }

  @Override
  public boolean wrote(Path file) throws IOException {
    return EegStack.isOurs(TiffReader.open(file));
  }

  @Override
  public void write(Signals data, Path file, Progress progress) {
    ImagePlus image = StackWriter.of("", data);
    progress.checkCancelled();
    // FileSaver would write in place, and only log a failure.
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    info.sliceLabels = image.getStack().getSliceLabels();
    info.properties = image.getPropertiesAsArray();
    WholeFile.write(file, out -> new TiffEncoder(info).write(out));
  }
}
