package org.erplens.io.array;

import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.erplens.io.parse.Faults;

/**
 * The bytes of an archive's entry. Reading the last one checks them all, which ZipFile does not.
 */
final class CheckedEntry extends CheckedInputStream {
  private final ZipEntry entry;
  private long left;

  CheckedEntry(ZipFile zip, ZipEntry entry) throws IOException {
    super(zip.getInputStream(entry), new CRC32());
    this.entry = entry;
    this.left = entry.getSize();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    int count = super.read(into, start, length);
    left -= Math.max(0, count);
    if (left == 0 && getChecksum().getValue() != entry.getCrc()) {
      throw Faults.damaged("the checksum of " + Faults.quote(entry.getName()) + " is wrong");
    }
    return count;
  }
}
