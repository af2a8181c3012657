package org.erplens.io.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.TextFile;

/**
 * One item of a FIF file, not yet read.
 *
 * @param position that of its content
 * @param bytes those that the file really has, which are fewer than stated if it is cut off
 */
record Tag(BinaryFile file, int kind, int type, long position, long bytes, long statedBytes) {
  /** How its numbers are stored, whether or not they make a matrix. */
  SampleType sampleType() {
    return switch (type & 0xFFFF) {
      case 2, 16 -> SampleType.INT16;
      case 3 -> SampleType.INT32;
      case 4 -> SampleType.FLOAT32;
      case 5 -> SampleType.FLOAT64;
      default ->
          throw Faults.unsupported(
              "numbers of FIF type " + (type & 0xFFFF) + ", such as complex ones");
    };
  }

  ByteBuffer content() throws IOException {
    if (statedBytes > Limits.TEXT_BYTES) {
      throw Faults.damaged("an item of its header is impossibly large");
    }
    return file.read(position, statedBytes);
  }

  double[] numbers() throws IOException {
    ByteBuffer content = content();
    SampleType stored = sampleType();
    return IntStream.range(0, content.limit() / stored.bytes())
        .mapToDouble(index -> stored.get(content, index * stored.bytes()))
        .toArray();
  }

  String text() throws IOException {
    return TextFile.decode(content().array());
  }
}
