package org.erplens.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.erplens.data.UserError;
import org.erplens.io.parse.BinaryFile;

/**
 * Checks a TIFF file's directories against its length. ImageJ's decoder follows a circular chain of
 * them for ever, and allocates whatever a count claims.
 */
final class TiffDirectory {
  private static final int LITTLE_ENDIAN = 0x49492a00;
  private static final int BIG_ENDIAN = 0x4d4d002a;
  private static final int ENTRY_BYTES = 12;
  private static final int METADATA_LENGTHS = 50838;

  private final BinaryFile file;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;

  private TiffDirectory(BinaryFile file) {
    this.file = file;
  }

  static void check(Path file) throws IOException {
    try (BinaryFile bytes = new BinaryFile(file, ByteOrder.BIG_ENDIAN)) {
      new TiffDirectory(bytes).walk();
    }
  }

  static UserError damaged() {
    return UserError.of(
        "This is not a TIFF file that ImageJ can read, or it is damaged.",
        "Check that it is the right file, or save it again.");
  }

  private void walk() throws IOException {
    int magic = read(0, 4).getInt();
    if (magic != LITTLE_ENDIAN && magic != BIG_ENDIAN) {
      throw damaged();
    }
    order = magic == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Set<Long> seen = new HashSet<>();
    long offset = unsigned(read(4, 4));
    while (offset != 0) {
      if (!seen.add(offset)) {
        throw damaged();
      }
      int count = Short.toUnsignedInt(read(offset, 2).getShort());
      ByteBuffer entries = read(offset + 2, (long) count * ENTRY_BYTES + 4);
      for (int entry = 0; entry < count; entry++) {
        int tag = Short.toUnsignedInt(entries.getShort());
        entries.getShort();
        checkEntry(tag, unsigned(entries), unsigned(entries));
      }
      offset = unsigned(entries);
    }
  }

  private void checkEntry(int tag, long count, long offset) throws IOException {
    if (count > file.size()) {
      throw damaged();
    } else if (tag == METADATA_LENGTHS && count > 1) {
      ByteBuffer lengths = read(offset, 4 * count);
      long total = 0;
      while (lengths.hasRemaining()) {
        total += unsigned(lengths);
      }
      if (total > file.size()) {
        throw new EOFException();
      }
    }
  }

  private ByteBuffer read(long offset, long length) throws IOException {
    return file.read(offset, length).order(order);
  }

  private static long unsigned(ByteBuffer bytes) {
    return Integer.toUnsignedLong(bytes.getInt());
  }
}
