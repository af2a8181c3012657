package org.erplens.io.matlab;

import java.util.Arrays;
import java.util.List;
import org.erplens.io.array.Variable;
import org.erplens.util.Text;

/** A MATLAB array of numbers under its full name, such as {@code data.X}. */
record MatVariable(String name, MatValue value) implements Variable {
  @Override
  public int[] shape() {
    return value.shape();
  }

  @Override
  public boolean columnMajor() {
    return true;
  }

  @Override
  public boolean numeric() {
    return true;
  }

  @Override
  public double[] numbers() {
    return value.numbers();
  }

  @Override
  public List<String> strings() {
    return Arrays.stream(numbers()).mapToObj(Text::exact).toList();
  }

  @Override
  public Cursor open() {
    return value.open();
  }
}
