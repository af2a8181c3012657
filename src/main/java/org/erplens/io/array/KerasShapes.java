package org.erplens.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Arrays as Keras wants them: trials with a further axis of length 1, and labels with a column for
 * each class.
 */
final class KerasShapes {
  private KerasShapes() {}

  /** The signal without the axis that a convolution needs, if it has one. */
  static Variable squeezed(Variable signal) {
    int[] shape = signal.shape();
    int spare =
        shape.length != 4
            ? -1
            : IntStream.of(3, 1, 2).filter(axis -> shape[axis] == 1).findFirst().orElse(-1);
    return spare < 0
        ? signal
        : new Reshaped(
            signal,
            IntStream.range(0, 4).filter(axis -> axis != spare).map(axis -> shape[axis]).toArray());
  }

  /**
   * The column of each trial's 1, from 0; none unless each of these many rows has a single 1 among
   * zeros.
   */
  static List<String> classes(Variable labels, int trials) throws IOException {
    int[] shape = labels.shape();
    if (!labels.numeric() || shape.length != 2 || shape[0] != trials || shape[1] < 2) {
      return List.of();
    }
    double[] values = labels.numbers();
    List<String> classes = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      int row = trial;
      IntToDoubleFunction cell =
          column -> values[labels.columnMajor() ? column * trials + row : row * shape[1] + column];
      int[] set =
          IntStream.range(0, shape[1]).filter(column -> cell.applyAsDouble(column) != 0).toArray();
      if (set.length != 1 || cell.applyAsDouble(set[0]) != 1) {
        return List.of();
      }
      classes.add(String.valueOf(set[0]));
    }
    return classes;
  }

  /** The part of a data set that a name such as X_train tells, with its joint; else empty text. */
  static String split(String name) {
    return name.replaceFirst("(?i)^.*?(_?(?:train|test|val(?:id(?:ation|ate)?)?)|)$", "$1");
  }

  private record Reshaped(Variable array, int[] shape) implements Variable {
    @Override
    public String name() {
      return array.name();
    }

    @Override
    public boolean columnMajor() {
      return array.columnMajor();
    }

    @Override
    public boolean numeric() {
      return array.numeric();
    }

    @Override
    public double[] numbers() throws IOException {
      return array.numbers();
    }

    @Override
    public List<String> strings() throws IOException {
      return array.strings();
    }

    @Override
    public Cursor open() throws IOException {
      return array.open();
    }
  }
}
