package org.erplens.io.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.erplens.io.parse.Faults;

/** A named array in a NumPy or MATLAB file. Its values are read only when they are asked for. */
public interface Variable {
  /** Reads numbers one after another, in the order in which they are stored. */
  interface Cursor extends AutoCloseable {
    void read(float[] into, int start, int count) throws IOException;

    @Override
    default void close() throws IOException {}
  }

  String name();

  /** The length of each axis; none for a single value. */
  int[] shape();

  /** Whether the first axis varies fastest, as in MATLAB and Fortran. */
  boolean columnMajor();

  /** Whether it holds real numbers. */
  boolean numeric();

  /** All values in stored order, in full precision; NaN for text that is no number. */
  double[] numbers() throws IOException;

  /** All values in stored order, as text. */
  List<String> strings() throws IOException;

  /** Opens the numbers of a large array. */
  Cursor open() throws IOException;

  /** The count of values. */
  default long size() {
    return Arrays.stream(shape()).asLongStream().reduce(1, Math::multiplyExact);
  }

  /** The name and the shape, for messages. */
  default String describe() {
    String lengths =
        Arrays.stream(shape()).mapToObj(String::valueOf).collect(Collectors.joining(" x "));
    return Faults.quote(name()) + (size() == 1 ? "" : " (" + lengths + ")");
  }
}
