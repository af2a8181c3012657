package org.erplens.io.parse;

import org.erplens.data.UserError;
import org.erplens.util.Text;

/** The bounds on what is read. They lie far above real use, and are checked before allocating. */
public final class Limits {
  /** The size of a file of samples, in bytes. */
  public static final long FILE_BYTES = 64L << 30;

  /** The size of a header, sidecar or table that is read whole, in bytes. */
  public static final int TEXT_BYTES = 64 << 20;

  public static final int CHANNELS = 4096;

  /** The events of a recording, and the trials of a file. */
  public static final int EVENTS = 2_000_000;

  /** The arrays in a MATLAB or NumPy file. */
  public static final int VARIABLES = 50_000;

  /** The levels of folders, structures, blocks or XML within one another. */
  public static final int NESTING = 32;

  /** How many times its stored size compressed data may take, once past {@link #TEXT_BYTES}. */
  public static final int EXPANSION = 200;

  // With its columns, and the row of text that it came from.
  private static final double BYTES_PER_EVENT = 600;

  private static final int VALUES = Integer.MAX_VALUE - 8;

  private Limits() {}

  /** A count of channels that a file states, once it is known to be possible. */
  public static int channels(long count) {
    if (count < 1 || count > CHANNELS) {
      throw UserError.of(
          "It has " + Text.count(count, "channel") + ", and 1 to " + CHANNELS + " can be read.",
          "Check that it is the right file, and export it again.");
    }
    return (int) count;
  }

  /** Refuses more events or trials than any experiment has, or than the heap holds. */
  public static void checkEvents(long count) {
    if (count > EVENTS) {
      throw UserError.of(
          "It holds more than " + EVENTS + " events or trials, which is the limit.",
          "Check that it is the right file, or split it.");
    }
    checkMemory(BYTES_PER_EVENT * count);
  }

  public static void checkNesting(int depth) {
    if (depth > NESTING) {
      throw UserError.of(
          "Its contents are nested more than " + NESTING + " levels deep, which is the limit.",
          "Save the EEG in a flatter form.");
    }
  }

  /** Refuses compressed data that grow beyond all reason. */
  public static void checkExpansion(long storedBytes, long expandedBytes) {
    if (expandedBytes > TEXT_BYTES && expandedBytes / EXPANSION > storedBytes) {
      throw UserError.of(
          "It would expand from "
              + megabytes((double) storedBytes)
              + " to "
              + megabytes((double) expandedBytes)
              + " or more, past the limit of "
              + EXPANSION
              + " times.",
          "If it really is EEG, save it without compression.");
    }
  }

  /** Refuses what could never fit into the heap. */
  public static void checkMemory(double bytes) {
    double room = 0.9 * Runtime.getRuntime().maxMemory();
    if (bytes > room) {
      throw UserError.of(
          "Reading it takes at least "
              + megabytes(bytes)
              + ", and Java has room for "
              + megabytes(room)
              + ".",
          "Allow more memory (ERPLENS_JAVA_OPTS=-Xmx8g on the command line, Edit > Options > Memory &"
              + " Threads in ImageJ), or split the file.");
    }
  }

  /** Room for rows of samples. Their number must come from the file's real size. */
  public static float[] samples(int rows, long length) {
    if (length < 1 || rows < 1) {
      throw UserError.of("It holds no samples.", "Check that it is the right file, and whole.");
    } else if (length > VALUES / rows) {
      throw UserError.of(
          "Its "
              + Text.count(rows, "channel")
              + " of "
              + length
              + " samples exceed the limit of "
              + VALUES
              + " values in one recording.",
          "Split the file, or export it at a lower rate.");
    }
    checkMemory(4.0 * rows * length);
    return new float[(int) (rows * length)];
  }

  private static String megabytes(double bytes) {
    return Text.fixed(bytes / (1 << 20), bytes < 10 << 20 ? 1 : 0) + " MB";
  }
}
