package org.erplens.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.zip.ZipFile;

/** Reads reference values from a NumPy archive, apart from the readers under test. */
public final class Npz {
  private Npz() {}

  /** An array of little-endian numbers, flattened. */
  public static double[] numbers(Path file, String name) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ByteBuffer bytes =
          ByteBuffer.wrap(zip.getInputStream(zip.getEntry(name + ".npy")).readAllBytes())
              .order(ByteOrder.LITTLE_ENDIAN);
      String header = new String(bytes.array(), 10, bytes.getShort(8), StandardCharsets.US_ASCII);
      assertThat(header).contains("'fortran_order': False");
      bytes.position(10 + header.length());
      DoubleStream.Builder values = DoubleStream.builder();
      while (bytes.hasRemaining()) {
        values.add(
            header.contains("<f8")
                ? bytes.getDouble()
                : header.contains("<f4") ? bytes.getFloat() : (double) bytes.getLong());
      }
      return values.build().toArray();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
