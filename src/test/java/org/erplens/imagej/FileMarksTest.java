package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Objects;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.BadSpans;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.Formats;
import org.erplens.io.imageplus.EegStack;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileMarksTest {
  @TempDir private Path folder;

  @Test
  void marksThatWereMadeAfterOpeningReachTheImage() {
    Path file = folder.resolve("one.vhdr");
    Formats.write(Simulated.recording(Simulated.small(1, 10)), file, Progress.NONE);
    ImagePlus image = Objects.requireNonNull(EegOpener.openIfEeg(file.toString()));
    Cli.ok("mark", "--input", file, "--action", "bad-span", "--at", "1", "--to", "3");
    MessageLog log = new MessageLog(Progress.NONE);

    assertThat(((Recording) FileMarks.heeded(image, EegStack.of(image).signals(log), log)).events())
        .anyMatch(BadSpans::isBad);
    assertThat(log.warnings()).isEmpty();

    image.getProcessor().multiply(2);
    assertThat(((Recording) FileMarks.heeded(image, EegStack.of(image).signals(log), log)).events())
        .noneMatch(BadSpans::isBad);
    assertThat(log.warnings()).singleElement().asString().contains("do not apply");
  }
}
