package org.erplens.io.parse;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.erplens.data.Progress;

/** A file that is read piece by piece. A piece is allocated only once it is known to be there. */
public final class BinaryFile implements AutoCloseable {
  /**
   * How much of a long file is decoded at a time: little enough to stay in the processor's cache.
   */
  public static final int BLOCK_BYTES = 1 << 20;

  private final FileChannel channel;
  private final ByteOrder order;
  private final long size;

  public BinaryFile(Path file, ByteOrder order) throws IOException {
    this(FileChannel.open(file), order);
  }

  private BinaryFile(FileChannel channel, ByteOrder order) throws IOException {
    this.channel = channel;
    this.order = order;
    this.size = channel.size();
  }

  /**
   * Opens a file that may be gzipped, by way of a temporary copy. A cut-off one gives what it has.
   */
  public static BinaryFile unzipping(Path file, ByteOrder order, Progress progress)
      throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      if (in.read() != 0x1F || in.read() != 0x8B) {
        return new BinaryFile(file, order);
      }
    }
    FileChannel copy =
        FileChannel.open(
            Files.createTempFile("erplens", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      unzip(file, copy, progress);
      return new BinaryFile(copy, order);
    } catch (IOException | RuntimeException failure) {
      copy.close();
      throw failure;
    }
  }

  public long size() {
    return size;
  }

  /** The bytes at a position, in the file's byte order. */
  public ByteBuffer read(long position, long length) throws IOException {
    if (position < 0 || length < 0 || length > size - position) {
      throw new EOFException();
    } else if (length > Integer.MAX_VALUE - 8) {
      throw Faults.unsupported("a single block of more than 2 GB");
    }
    Limits.checkMemory((double) length);
    return fill(ByteBuffer.allocate((int) length), position, (int) length);
  }

  /** As {@link #read}, into the start of a buffer that is used again and again. */
  public ByteBuffer fill(ByteBuffer buffer, long position, int length) throws IOException {
    buffer.clear().limit(length).order(order);
    while (buffer.hasRemaining()) {
      // The channel stages each read in native memory of that size, and keeps it.
      int wanted = Math.min(buffer.remaining(), BLOCK_BYTES);
      int got = channel.read(buffer.slice(buffer.position(), wanted), position + buffer.position());
      if (got < 0) {
        throw new EOFException();
      }
      buffer.position(buffer.position() + got);
    }
    return buffer.flip();
  }

  /** Whether the file starts with these Latin-1 characters. */
  public boolean startsWith(String magic) throws IOException {
    return size >= magic.length()
        && new String(read(0, magic.length()).array(), StandardCharsets.ISO_8859_1).equals(magic);
  }

  /** A fixed-width field of text, without its padding. */
  public static String text(ByteBuffer buffer, int at, int length) {
    int end = at;
    while (end < at + length && buffer.get(end) != 0) {
      end++;
    }
    byte[] bytes = new byte[end - at];
    buffer.get(at, bytes);
    return TextFile.decode(bytes).strip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static void unzip(Path file, FileChannel copy, Progress progress) throws IOException {
    long stored = Files.size(file);
    byte[] block = new byte[BLOCK_BYTES];
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw, 1 << 16)) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        for (ByteBuffer left = ByteBuffer.wrap(block, 0, count); left.hasRemaining(); ) {
          copy.write(left);
        }
        Limits.checkExpansion(stored, copy.position());
        progress.checkCancelled();
      }
    } catch (EOFException cutOff) {
      progress.warn("The compressed data end early.");
    } catch (ZipException failure) {
      throw Faults.damaged("it cannot be decompressed");
    }
  }
}
