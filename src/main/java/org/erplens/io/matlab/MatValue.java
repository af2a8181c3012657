package org.erplens.io.matlab;

import java.util.Arrays;
import java.util.List;
import org.erplens.io.array.Variable;
import org.erplens.io.parse.Faults;
import org.erplens.util.Text;

/**
 * A value in a MATLAB file of either version. Asking it for what it lacks gives something empty.
 */
interface MatValue {
  /** What a value is. */
  enum Kind {
    NUMBERS,
    CHARS,
    CELLS,
    STRUCTS,
    NOTHING
  }

  /** An empty array, a missing field, or an object that only MATLAB can read. */
  MatValue NOTHING =
      new MatValue() {
        @Override
        public Kind kind() {
          return Kind.NOTHING;
        }

        @Override
        public int[] shape() {
          return new int[] {0, 0};
        }
      };

  Kind kind();

  int[] shape();

  /** The numbers, with the first axis fastest. */
  default double[] numbers() {
    return new double[0];
  }

  /** Opens the numbers of a large array. */
  default Variable.Cursor open() {
    throw Faults.damaged("it has text or nothing where the samples should be");
  }

  /** The rows of a character array, without their padding. */
  default List<String> lines() {
    return List.of();
  }

  default MatValue cell(int index) {
    return NOTHING;
  }

  default List<String> fields() {
    return List.of();
  }

  /** A field of one element of a structure array. */
  default MatValue field(String name, int index) {
    return NOTHING;
  }

  default MatValue field(String name) {
    return size() == 0 ? NOTHING : field(name, 0);
  }

  /** The count of elements. */
  default int size() {
    return (int)
        Arrays.stream(shape()).asDoubleStream().reduce(1, (product, length) -> product * length);
  }

  /** The first number, even if it is written as text or wrapped in a cell; else NaN. */
  default double number() {
    return kind() == Kind.NUMBERS && size() > 0 ? numbers()[0] : Text.parse(text());
  }

  /** A string or a single number, even if it is wrapped in a cell, as text; else empty text. */
  default String text() {
    MatValue value = kind() == Kind.CELLS && size() == 1 ? cell(0) : this;
    if (value.kind() == Kind.NUMBERS && value.size() == 1) {
      double number = value.numbers()[0];
      return Double.isNaN(number) ? "" : Text.exact(number);
    }
    return String.join(" ", value.lines());
  }
}
