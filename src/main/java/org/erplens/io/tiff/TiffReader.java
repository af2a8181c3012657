package org.erplens.io.tiff;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.io.Opener;
import ij.io.TiffDecoder;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.PlainStacks;
import org.erplens.io.parse.Limits;
import org.scijava.plugin.Plugin;

/**
 * Reads the TIFF files that ERP Lens or ImageJ saved of its images. Given a rate, it also reads a
 * plain image as a recording, and a plain stack as epochs that its slice labels label.
 */
@Plugin(type = FormatReader.class, name = "tiff", label = "ImageJ TIFF")
public final class TiffReader implements FormatReader {
  static final List<String> EXTENSIONS = List.of(".tif", ".tiff");

  @Override
  public List<String> extensions() {
    return EXTENSIONS;
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    ImagePlus image = open(file);
    return EegStack.isOurs(image)
        ? EegStack.of(image).signals(progress)
        : PlainStacks.signals(image, settings.rateHz(), progress);
  }

  /** Photographs and figures lie in study folders too. */
  @Override
  public boolean isRecording(Path file) throws IOException {
    try {
      return directory(file)[0].fileType == FileInfo.GRAY32_FLOAT;
    } catch (UserError damaged) {
      // Reading it will say what is wrong.
      return true;
    }
  }

  static ImagePlus open(Path file) throws IOException {
    FileInfo[] pages = directory(file);
    long size = Files.size(file);
    for (FileInfo page : pages) {
      double bytes = (double) page.width * page.height * page.getBytesPerPixel() * page.nImages;
      if (page.compression > FileInfo.COMPRESSION_NONE) {
        throw UserError.of(
            "This TIFF file is compressed.", "Open it in ImageJ and use File > Save As > Tiff.");
      } else if (page.width < 1 || page.height < 1 || page.getOffset() < 0) {
        throw TiffDirectory.damaged();
      } else if (page.getOffset() + bytes > size) {
        throw new EOFException();
      }
    }
    Limits.checkMemory(
        Arrays.stream(pages)
            .mapToDouble(page -> 4.0 * page.width * page.height * page.nImages)
            .sum());
    ImagePlus image =
        pages.length == 1
            ? new FileOpener(pages[0]).openImage()
            : new Opener().openTiffStack(pages);
    if (image == null || image.getStackSize() < Math.max(pages.length, pages[0].nImages)) {
      throw TiffDirectory.damaged();
    }
    return image;
  }

  private static FileInfo[] directory(Path file) throws IOException {
    TiffDirectory.check(file);
    Path whole = file.toAbsolutePath();
    FileInfo[] pages;
    try {
      pages =
          new TiffDecoder(whole.getParent() + File.separator, String.valueOf(whole.getFileName()))
              .getTiffInfo();
    } catch (RuntimeException broken) {
      throw TiffDirectory.damaged();
    }
    if (pages == null) {
      throw TiffDirectory.damaged();
    }
    return pages;
  }
}
