package org.erplens.io.matlab;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.DeflatePipelineFilter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import org.erplens.io.parse.Limits;

/**
 * Takes the place of jHDF's filter, which waits for ever for the rest of a chunk that is cut off.
 */
final class CheckedDeflate extends DeflatePipelineFilter {
  @Override
  public byte[] decode(byte[] compressed, int[] settings) {
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 13];
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(compressed))) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        // The buffer doubles as it grows, and is copied at the end.
        Limits.checkMemory(3.0 * chunk.size());
        chunk.write(block, 0, count);
      }
    } catch (IOException damaged) {
      throw new HdfFilterException("A chunk cannot be decompressed", damaged);
    }
    return chunk.toByteArray();
  }
}
