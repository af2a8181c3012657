package org.erplens.data;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The planes of scaleograms that are too many to hold. Each is computed when it is read, and the
 * last few are kept. Any number of threads may read them.
 */
public final class ComputedPlanes extends AbstractList<float[]> implements RandomAccess {
  private static final int KEPT = 256;

  private record Kept(int index, float[] plane) {}

  private final int size;
  private final IntFunction<float[]> planes;
  private final AtomicReferenceArray<@Nullable Kept> kept = new AtomicReferenceArray<>(KEPT);

  public ComputedPlanes(int size, IntFunction<float[]> planes) {
    this.size = size;
    this.planes = planes;
  }

  @Override
  public float[] get(int index) {
    Kept known = kept.get(Objects.checkIndex(index, size) % KEPT);
    if (known == null || known.index != index) {
      known = new Kept(index, planes.apply(index));
      kept.set(index % KEPT, known);
    }
    return known.plane;
  }

  @Override
  public int size() {
    return size;
  }
}
