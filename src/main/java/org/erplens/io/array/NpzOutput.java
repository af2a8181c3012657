package org.erplens.io.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.erplens.data.Progress;

/** Writes named arrays into a NumPy archive, as they come. */
final class NpzOutput extends ZipOutputStream {
  private static final int CHUNK_BYTES = 1 << 18;

  private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);

  NpzOutput(OutputStream out) {
    super(out);
    // A stored entry would need its checksum in advance. Uncompressed deflate blocks stream.
    setLevel(Deflater.NO_COMPRESSION);
    buf = new byte[2 * CHUNK_BYTES];
  }

  /** Starts an array of a NumPy type such as {@code <f4}, in C order. */
  void begin(String name, String type, int... shape) throws IOException {
    flushChunk();
    ZipEntry entry = new ZipEntry(name + ".npy");
    // A fixed date makes equal data give equal files.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    putNextEntry(entry);
    String lengths =
        Arrays.stream(shape).mapToObj(length -> length + ",").collect(Collectors.joining(" "));
    String header =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + lengths + "), }";
    header += " ".repeat(63 - (header.length() + 10) % 64) + "\n";
    chunk.put(NpyArray.MAGIC.getBytes(StandardCharsets.ISO_8859_1)).put((byte) 1).put((byte) 0);
    chunk.putShort((short) header.length()).put(header.getBytes(StandardCharsets.US_ASCII));
  }

  /** Adds to an array that was begun as {@code <f4}. */
  void append(float[] values, Progress progress) throws IOException {
    for (int done = 0; done < values.length; ) {
      room(4);
      int now = Math.min(values.length - done, chunk.remaining() / 4);
      chunk.asFloatBuffer().put(values, done, now);
      chunk.position(chunk.position() + 4 * now);
      done += now;
      progress.checkCancelled();
    }
  }

  void numbers(String name, double[] values, int... shape) throws IOException {
    begin(name, "<f8", shape);
    for (double value : values) {
      room(8).putDouble(value);
    }
  }

  void number(String name, double value) throws IOException {
    numbers(name, new double[] {value});
  }

  void integers(String name, List<Integer> values, int... shape) throws IOException {
    begin(name, "<i8", shape);
    for (long value : values) {
      room(8).putLong(value);
    }
  }

  void string(String name, String value) throws IOException {
    table(name, List.of(value));
  }

  void strings(String name, List<String> values) throws IOException {
    table(name, values, values.size());
  }

  void table(String name, List<String> cells, int... shape) throws IOException {
    int width =
        Math.max(
            1,
            cells.stream().mapToInt(cell -> cell.codePointCount(0, cell.length())).max().orElse(0));
    begin(name, "<U" + width, shape);
    for (String cell : cells) {
      for (int point : Arrays.copyOf(cell.codePoints().toArray(), width)) {
        room(4).putInt(point);
      }
    }
  }

  @Override
  public void finish() throws IOException {
    flushChunk();
    super.finish();
  }

  private ByteBuffer room(int bytes) throws IOException {
    if (chunk.remaining() < bytes) {
      flushChunk();
    }
    return chunk;
  }

  private void flushChunk() throws IOException {
    int count = chunk.position();
    chunk.clear();
    if (count > 0) {
      write(chunk.array(), 0, count);
    }
  }
}
