package org.erplens.io;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.ImgPlusImages;
import org.erplens.io.imageplus.PlainStacks;
import org.erplens.io.parse.Origin;
import org.erplens.io.sidecar.EventTable;

/** EEG in memory as a source: our own signals, an ImagePlus or an ImgLib2 image. */
public final class ImageContent {
  /** An image in a window, which has been read already. Its title names its subject. */
  public record Open(ImagePlus image, Signals data) {}

  private ImageContent() {}

  /** What the user says of the input applies to an image that has no metadata of its own. */
  public static Source source(Object image, ReadSettings settings, Progress progress) {
    if (image instanceof Signals signals) {
      return Source.of("image", signals);
    }
    Optional<Signals> known = ImgPlusImages.signals(image);
    if (known.isPresent()) {
      return Source.of("image", known.get());
    } else if (image instanceof Open open) {
      return Source.of(subject(open.image), open.data);
    }
    String name = image instanceof ImagePlus stack ? subject(stack) : "image";
    return UserError.naming(
        name,
        () ->
            Source.of(
                name,
                image instanceof ImagePlus stack && EegStack.isOurs(stack)
                    ? EegStack.of(stack).signals(progress)
                    : described(
                        PlainStacks.signals(image, settings.rateHz(), progress),
                        settings,
                        progress)));
  }

  /** The title without a file's ending, and without what ImageJ or cleaning has added to it. */
  private static String subject(ImagePlus image) {
    String name = image.getTitle().replaceFirst("\\.[A-Za-z]\\w{1,4}( cleaned)?(-\\d+)?$", "");
    return name.isBlank() ? "image" : name;
  }

  private static Signals described(Signals plain, ReadSettings settings, Progress progress) {
    Signals data =
        Overrides.withChannels(plain, Overrides.channels(plain.channels(), settings, progress));
    Overrides.applyUnit(data, settings);
    Path events = settings.events();
    if (events != null) {
      if (!(data instanceof Recording recording)) {
        throw UserError.of(
            "A stack is read as trials, so --events cannot apply.",
            "Label its slices with stack-epochs.");
      }
      data = EventTable.apply(events, recording, Origin.UNKNOWN, settings.onsetColumn(), progress);
    }
    return SampleChecks.checked(
        Overrides.labelled(
            Overrides.masked(data, settings.triggerMask()), settings.labelColumn(), Map.of()),
        progress);
  }
}
