package org.erplens.io.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/** Sorts the chunks of a file by stream, without reading their samples. */
final class Chunks {
  private static final int STREAM_HEADER = 2;
  private static final int SAMPLES = 3;
  private static final int CLOCK_OFFSET = 4;
  // The longest length, the tag and the stream's number.
  private static final int HEAD_BYTES = 9 + 2 + 4;

  private Chunks() {}

  static List<XdfStream> streams(BinaryFile file, Progress progress) throws IOException {
    if (!file.startsWith("XDF:")) {
      throw Faults.foreign("an XDF file");
    }
    Map<Integer, XdfStream> streams = new LinkedHashMap<>();
    Map<Integer, UserError> foreign = new LinkedHashMap<>();
    long position = 4;
    for (long count = 0; position < file.size(); count++) {
      progress.checkCancelled();
      Limits.checkMemory(100.0 * count);
      ByteBuffer head = file.read(position, Math.min(HEAD_BYTES, file.size() - position));
      long length = XdfStream.length(head);
      if (length < 2 || head.remaining() < Math.min(6, length)) {
        progress.warn(
            "The data end early: the last "
                + Text.count(file.size() - position, "byte")
                + " make no chunk, and were not read.");
        break;
      }
      long start = position + head.position();
      long missing = Math.max(0, length - (file.size() - start));
      int tag = head.getChar();
      XdfStream stream = length >= 6 ? streams.get(head.getInt(head.position())) : null;
      if (tag == STREAM_HEADER && length >= 6 && length <= Limits.TEXT_BYTES) {
        int id = head.getInt();
        String header = TextFile.decode(file.read(start + 6, length - 6).array());
        try {
          streams.putIfAbsent(id, new XdfStream(StreamInfo.parse(header)));
        } catch (UserError unreadable) {
          foreign.put(id, passOver(header, unreadable, progress));
        }
        Limits.channels(streams.size() + foreign.size());
      } else if (tag == SAMPLES && stream != null) {
        stream.addChunk(start + 6, length - missing - 6, missing > 0);
      } else if (tag == CLOCK_OFFSET && stream != null && length - missing >= 22) {
        ByteBuffer measurement = file.read(start + 6, 16);
        stream.offsets().add(measurement.getDouble(), measurement.getDouble());
      } else if (tag == SAMPLES && !(length >= 6 && foreign.containsKey(head.getInt()))) {
        throw Faults.damaged("it has samples of a stream that it does not describe");
      }
      if (missing > 0) {
        progress.warn(
            "The data end early: the last chunk lacks "
                + Text.count(missing, "byte")
                + ", and more may be missing. All whole samples were read.");
        break;
      }
      position = start + length;
    }
    if (streams.isEmpty() && !foreign.isEmpty()) {
      throw foreign.values().iterator().next();
    }
    return List.copyOf(streams.values());
  }

  /**
   * A camera's stream, with a channel for each pixel, must not keep the EEG beside it from being
   * read.
   */
  private static UserError passOver(String header, UserError fault, Progress progress) {
    Matcher name = Pattern.compile("<name>([^<]*)<").matcher(header);
    String message =
        "The stream "
            + Faults.quote(name.find() ? name.group(1) : "")
            + " cannot be read, and was passed over.";
    if (Pattern.compile("(?i)<type>\\s*(eeg|exg)\\s*<").matcher(header).find()) {
      throw fault;
    } else if (Pattern.compile("(?i)marker|event|trig|stim").matcher(header).find()) {
      progress.warn(message + " Any markers in it are missing.");
    } else {
      progress.note(message);
    }
    return fault;
  }
}
