package org.erplens.io.fif;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Limits;
import org.erplens.util.Text;

/** MNE's files of events alone: -eve.fif and -annot.fif. */
public final class FifEvents {
  private FifEvents() {}

  /**
   * The events, timed from the start of the acquisition, which may lie before the first stored
   * sample.
   */
  public static List<Event> read(Path file, double rateHz, Progress progress) throws IOException {
    try (BinaryFile data = BinaryFile.unzipping(file, ByteOrder.BIG_ENDIAN, progress)) {
      Block root = Block.root(data, progress);
      double[] list = root.first(Fif.EVENTS).numbers(Fif.EVENT_LIST);
      Limits.checkEvents(list.length / 3);
      return list.length == 0
          ? FifRaw.annotations(root.first(Fif.ANNOTATIONS), file)
          : IntStream.range(0, list.length / 3)
              .mapToObj(row -> new Event(list[3 * row] / rateHz, Text.exact(list[3 * row + 2])))
              .toList();
    }
  }
}
