package org.erplens.io.matlab;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.erplens.io.array.Variable;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;

/**
 * Reads a large HDF5 array one layer of chunks at a time. The library's slices of a chunked array
 * have zeros where other chunks than the first should be, so the chunks are put together here.
 */
final class Slabs implements Variable.Cursor {
  private final Dataset dataset;
  private final int[] lengths;
  private FloatBuffer slab = FloatBuffer.allocate(0);
  private int nextRow;

  Slabs(Dataset dataset) {
    this.dataset = dataset;
    this.lengths = dataset.getDimensions();
  }

  @Override
  public void read(float[] into, int start, int count) {
    for (int done = 0; done < count; ) {
      if (!slab.hasRemaining()) {
        slab =
            FloatBuffer.wrap(
                dataset instanceof ChunkedDataset chunked ? nextLayer(chunked) : whole());
      }
      int now = Math.min(count - done, slab.remaining());
      slab.get(into, start + done, now);
      done += now;
    }
  }

  private float[] whole() {
    Limits.checkMemory(dataset.getSizeInBytes() + 8.0 * dataset.getSize());
    float[] values = Limits.samples(1, dataset.getSize());
    Object stored = dataset.getDataFlat();
    for (int index = 0; index < values.length; index++) {
      values[index] =
          (float)
              (stored instanceof double[] doubles
                  ? doubles[index]
                  : Array.getDouble(stored, index));
    }
    return values;
  }

  private float[] nextLayer(ChunkedDataset chunked) {
    int[] chunk = chunked.getChunkDimensions();
    if (Arrays.stream(chunk).anyMatch(length -> length < 1)) {
      throw Faults.damaged("an array is stored in chunks of no size");
    }
    int[] extent = lengths.clone();
    extent[0] = Math.min(chunk[0], lengths[0] - nextRow);
    float[] values = Limits.samples(extent[0], dataset.getSize() / lengths[0]);
    SampleType type = type();
    ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    int last = lengths.length - 1;
    int[] rowSteps =
        IntStream.range(0, chunk.length).map(axis -> axis == last ? chunk[last] : 1).toArray();
    int[] corner = new int[lengths.length];
    do {
      int[] stored = corner.clone();
      stored[0] = nextRow;
      ByteBuffer bytes = ByteBuffer.wrap(chunked.getDecompressedChunk(stored)).order(order);
      int[] inside =
          IntStream.range(0, chunk.length)
              .map(axis -> Math.min(chunk[axis], extent[axis] - corner[axis]))
              .toArray();
      int[] index = new int[lengths.length];
      do {
        int from = 0;
        int to = 0;
        for (int axis = 0; axis <= last; axis++) {
          from = from * chunk[axis] + index[axis];
          to = to * extent[axis] + corner[axis] + index[axis];
        }
        type.decode(bytes, from * type.bytes(), type.bytes(), Scale.NONE, values, to, inside[last]);
      } while (advance(index, rowSteps, inside));
    } while (advance(corner, chunk, extent));
    nextRow += extent[0];
    return values;
  }

  private SampleType type() {
    String kind =
        dataset.getDataType() instanceof FixedPoint whole
            ? (whole.isSigned() ? "INT" : "UINT")
            : "FLOAT";
    return SampleType.valueOf(kind + 8 * dataset.getDataType().getSize());
  }

  /** Moves an index on, last axis fastest. False once it has been everywhere. */
  private static boolean advance(int[] index, int[] steps, int[] ends) {
    for (int axis = index.length - 1; axis >= 0; axis--) {
      index[axis] += steps[axis];
      if (index[axis] < ends[axis]) {
        return true;
      }
      index[axis] = 0;
    }
    return false;
  }
}
