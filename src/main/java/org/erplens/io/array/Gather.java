package org.erplens.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.io.parse.Limits;

/** Copies an array, stored in any order, into planes. */
public final class Gather {
  private static final int CHUNK = 1 << 16;

  private Gather() {}

  /**
   * Reads an array with its axes rearranged.
   *
   * @param order the array's axes from slowest to fastest in the result; the last two make a plane.
   *     Axes of length 1 may be left out.
   */
  public static List<float[]> planes(Variable array, int[] order, Progress progress)
      throws IOException {
    int[] shape = array.shape();
    int rows = order.length < 2 ? 1 : shape[order[order.length - 2]];
    int length = shape[order[order.length - 1]];
    Limits.checkMemory(4.0 * array.size());
    long[] strides = new long[shape.length];
    long stride = 1;
    for (int place = order.length - 1; place >= 0; place--) {
      strides[order[place]] = stride;
      stride *= shape[order[place]];
    }
    int[] fastestFirst =
        IntStream.range(0, shape.length)
            .map(axis -> array.columnMajor() ? axis : shape.length - 1 - axis)
            .filter(axis -> shape[axis] > 1)
            .toArray();
    boolean inOrder =
        IntStream.range(1, fastestFirst.length)
            .allMatch(i -> strides[fastestFirst[i - 1]] < strides[fastestFirst[i]]);
    List<float[]> planes = new ArrayList<>();
    try (Variable.Cursor cursor = array.open()) {
      do {
        progress.checkCancelled();
        float[] plane = Limits.samples(rows, length);
        planes.add(plane);
        if (inOrder) {
          cursor.read(plane, 0, plane.length);
        }
      } while ((long) planes.size() * rows * length < array.size());
      if (!inOrder) {
        scatter(
            cursor,
            Arrays.stream(fastestFirst).map(axis -> shape[axis]).toArray(),
            Arrays.stream(fastestFirst).mapToLong(axis -> strides[axis]).toArray(),
            planes,
            progress);
      }
    }
    return planes;
  }

  private static void scatter(
      Variable.Cursor cursor,
      int[] lengths,
      long[] strides,
      List<float[]> planes,
      Progress progress)
      throws IOException {
    int planeSize = planes.get(0).length;
    float[] chunk = new float[CHUNK];
    int[] index = new int[lengths.length];
    long target = 0;
    for (long left = (long) planeSize * planes.size(); left > 0; left -= CHUNK) {
      progress.checkCancelled();
      int count = (int) Math.min(left, CHUNK);
      cursor.read(chunk, 0, count);
      for (int i = 0; i < count; i++) {
        int plane = target < planeSize ? 0 : (int) (target / planeSize);
        planes.get(plane)[(int) (target - (long) plane * planeSize)] = chunk[i];
        for (int axis = 0; axis < index.length; axis++) {
          target += strides[axis];
          if (++index[axis] < lengths[axis]) {
            break;
          }
          index[axis] = 0;
          target -= strides[axis] * lengths[axis];
        }
      }
    }
  }
}
