package org.erplens.imagej;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.imagej.view.OpenImages;
import org.erplens.io.Source;
import org.erplens.io.marks.MarkFile;
import org.erplens.runtime.ForwardingProgress;

/** Brings the marks that were saved beside a file to the image that was opened from it. */
final class FileMarks {
  private FileMarks() {}

  /**
   * The image's data with the marks as they are now. They apply while it still shows the file's own
   * samples; otherwise the user is warned.
   */
  static Signals heeded(ImagePlus image, Signals shown, Progress progress) {
    Source source = OpenImages.fileOptions(image).flatMap(FileMarks::source).orElse(null);
    if (source == null
        || (source.files().stream().noneMatch(file -> file.toString().endsWith(MarkFile.ENDING))
            && shown.history().stream().noneMatch(step -> step.name().equals("marks")))) {
      return shown;
    }
    Progress silent = ForwardingProgress.silent(progress);
    Signals marked = source.read(silent);
    if (shown instanceof Recording
        && (same(shown, marked) || same(shown, source.content().readUnmarked(silent)))) {
      progress.note("The marks of " + source.name() + " were applied to " + image.getTitle() + ".");
      return marked;
    } else if (!same(shown, marked) || !shown.channels().equals(marked.channels())) {
      progress.warn(
          "Marks that were made in "
              + source.name()
              + " after it was opened do not apply to the image "
              + image.getTitle()
              + ". Open the file again, or give it as the input.");
    }
    return shown;
  }

  /** Empty if the file is gone, as it may be for an image that was saved and sent elsewhere. */
  private static Optional<Source> source(String options) {
    try {
      TracesCommand command = new TracesCommand();
      MacroOptions.parse(options, command).forEach(command::with);
      command.prepare();
      return Optional.of(command.plan().input().only(Progress.NONE));
    } catch (UserError gone) {
      return Optional.empty();
    }
  }

  private static boolean same(Signals one, Signals other) {
    return Arrays.deepEquals(one.planes().toArray(), other.planes().toArray());
  }
}
