package org.erplens.io.matlab;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.erplens.io.array.Variable;
import org.erplens.io.parse.Limits;

/** Matrices of one shape in a cell array, as FieldTrip keeps its trials, seen as one array. */
record Stacked(List<MatValue> matrices) implements MatValue {
  static boolean fits(List<MatValue> values) {
    int[] shape = values.get(0).shape();
    return shape.length == 2
        && values.stream()
            .allMatch(value -> value.kind() == Kind.NUMBERS && Arrays.equals(value.shape(), shape));
  }

  @Override
  public Kind kind() {
    return Kind.NUMBERS;
  }

  @Override
  public int[] shape() {
    int[] each = matrices.get(0).shape();
    return new int[] {each[0], each[1], matrices.size()};
  }

  @Override
  public double[] numbers() {
    Limits.checkMemory(16.0 * size());
    return matrices.stream().flatMapToDouble(matrix -> Arrays.stream(matrix.numbers())).toArray();
  }

  @Override
  public Variable.Cursor open() {
    Iterator<MatValue> remaining = matrices.iterator();
    return new Variable.Cursor() {
      private double[] values = new double[0];
      private int next;

      @Override
      public void read(float[] into, int start, int count) {
        for (int i = start; i < start + count; i++) {
          if (next == values.length) {
            values = remaining.next().numbers();
            next = 0;
          }
          into[i] = (float) values[next++];
        }
      }
    };
  }
}
