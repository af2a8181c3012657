package org.erplens.io.matlab;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.erplens.data.Progress;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.util.Text;

/**
 * Walks a version 5 file and makes sure that every size which it states is really there. The
 * library allocates whatever a header asks for, so it gets only files that have passed.
 */
final class Mat5Check {
  private static final int HEADER_BYTES = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int OBJECT_CLASS = 3;
  private static final int SPARSE_CLASS = 5;
  private static final int OPAQUE_CLASS = 17;
  // What the library's objects take for each array, beside its values.
  private static final int BYTES_PER_ARRAY = 200;

  private final ByteOrder order;
  private final Progress progress;
  private final byte[] scratch = new byte[1 << 16];
  private long heapBytes;

  private Mat5Check(ByteOrder order, Progress progress) {
    this.order = order;
    this.progress = progress;
  }

  static void check(Path file, ByteOrder order, Progress progress) throws IOException {
    Mat5Check check = new Mat5Check(order, progress);
    long size = Files.size(file);
    long expanded = 0;
    for (long position = HEADER_BYTES; position < size; ) {
      try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
        in.skipNBytes(position);
        ByteBuffer tag = check.read(in, 8);
        long length = Integer.toUnsignedLong(tag.getInt(4));
        if (length > size - position - 8) {
          throw Faults.damaged(
              "a variable lacks its last " + Text.count(position + 8 + length - size, "byte"));
        }
        position += 8 + length;
        try (InputStream content =
            tag.getInt(0) == COMPRESSED
                ? new BufferedInputStream(new InflaterInputStream(in), 1 << 16)
                : in) {
          tag = tag.getInt(0) == COMPRESSED ? check.read(content, 8) : tag;
          if (tag.getInt(0) != MATRIX || tag.getInt(4) < 0) {
            throw Faults.damaged("it holds something that is no variable");
          }
          expanded += tag.getInt(4);
          Limits.checkExpansion(size, expanded);
          check.matrix(content, tag.getInt(4), 0);
        }
      } catch (ZipException failure) {
        throw Faults.damaged("a variable cannot be decompressed");
      }
    }
  }

  private void matrix(InputStream in, int length, int depth) throws IOException {
    Limits.checkNesting(depth);
    int type = 0;
    double elements = 0;
    long left = length;
    for (int part = 0; left > 0; part++) {
      progress.checkCancelled();
      ByteBuffer tag = read(in, 8);
      // A part of up to four bytes lies within its tag.
      boolean small = tag.getInt(0) >>> 16 != 0;
      int bytes = small ? 0 : tag.getInt(4);
      long padded = tag.getInt(0) == MATRIX ? bytes : (bytes + 7L) / 8 * 8;
      left -= 8 + padded;
      if (bytes < 0 || left < -7 || tag.getInt(0) >>> 16 > 4) {
        throw Faults.damaged("a part of a variable is larger than the whole");
      }
      heapBytes += tag.getInt(0) == MATRIX ? BYTES_PER_ARRAY : bytes;
      Limits.checkMemory((double) heapBytes);
      if (tag.getInt(0) == MATRIX) {
        matrix(in, bytes, depth + 1);
      } else if (part == 0 && bytes == 8) {
        type = read(in, 8).getInt(0) & 0xFF;
      } else if (part == 1 && type != OPAQUE_CLASS && bytes <= 4 * Limits.NESTING) {
        ByteBuffer lengths = read(in, (int) padded);
        elements =
            IntStream.range(0, bytes / 4)
                .mapToDouble(axis -> (double) Integer.toUnsignedLong(lengths.getInt(4 * axis)))
                .reduce(1, (a, b) -> a * b);
      } else {
        skip(in, padded + Math.min(0, left));
      }
    }
    boolean nested = type == CELL_CLASS || type == STRUCT_CLASS || type == OBJECT_CLASS;
    if (type != SPARSE_CLASS
        && elements > Math.max(nested ? length / 8 : length, Limits.CHANNELS)) {
      throw Faults.damaged("a variable states more values than it holds");
    }
  }

  private ByteBuffer read(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private void skip(InputStream in, long count) throws IOException {
    for (long left = count; left > 0; left -= scratch.length) {
      progress.checkCancelled();
      int wanted = (int) Math.min(left, scratch.length);
      if (in.readNBytes(scratch, 0, wanted) < wanted) {
        throw new EOFException();
      }
    }
  }
}
