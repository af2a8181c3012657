package org.erplens.io.matlab;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.io.array.Variable;
import org.erplens.io.parse.Limits;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/** A value from a file of version 5, which MATLAB also calls 6 and 7. */
record Mat5Value(Array array) implements MatValue {
  static MatValue of(@Nullable Array array) {
    return array == null || array.getNumElements() == 0 ? NOTHING : new Mat5Value(array);
  }

  @Override
  public Kind kind() {
    if (array instanceof Matrix matrix) {
      return matrix.isComplex() ? Kind.NOTHING : Kind.NUMBERS;
    } else if (array instanceof Char) {
      return Kind.CHARS;
    } else if (array instanceof Cell) {
      return Kind.CELLS;
    }
    return array instanceof Struct ? Kind.STRUCTS : Kind.NOTHING;
  }

  @Override
  public int[] shape() {
    return array.getDimensions().clone();
  }

  @Override
  public double[] numbers() {
    Limits.checkMemory(8.0 * size());
    return array instanceof Matrix matrix
        ? IntStream.range(0, size()).mapToDouble(matrix::getDouble).toArray()
        : new double[0];
  }

  @Override
  public Variable.Cursor open() {
    if (!(array instanceof Matrix matrix)) {
      return NOTHING.open();
    }
    return new Variable.Cursor() {
      private int next;

      @Override
      public void read(float[] into, int start, int count) {
        for (int i = start; i < start + count; i++) {
          into[i] = (float) matrix.getDouble(next++);
        }
      }
    };
  }

  @Override
  public List<String> lines() {
    return array instanceof Char chars
        ? MatFiles.lines(chars.asCharSequence(), array.getNumRows())
        : List.of();
  }

  @Override
  public MatValue cell(int index) {
    return array instanceof Cell cells ? of(cells.get(index)) : NOTHING;
  }

  @Override
  public List<String> fields() {
    return array instanceof Struct struct ? struct.getFieldNames() : List.of();
  }

  @Override
  public MatValue field(String name, int index) {
    return array instanceof Struct struct && fields().contains(name)
        ? of(struct.get(name, index))
        : NOTHING;
  }
}
