package org.erplens.io.array;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.erplens.data.Progress;
import org.erplens.io.WholeFile;

/** Writes plain named arrays, for results that are neither recordings nor trials. */
public final class NpzArrays {
  private static final int FORMAT_VERSION = 1;

  private final Map<String, double[]> axes = new LinkedHashMap<>();
  private final Map<String, List<String>> names = new LinkedHashMap<>();
  private final Map<String, Stack> stacks = new LinkedHashMap<>();

  private record Stack(List<float[]> planes, int[] shape) {}

  public NpzArrays numbers(String name, double[] values) {
    axes.put(name, values);
    return this;
  }

  public NpzArrays strings(String name, List<String> values) {
    names.put(name, values);
    return this;
  }

  /** A float32 array of this shape, which the planes fill one after the other in C order. */
  public NpzArrays planes(String name, List<float[]> planes, int... shape) {
    stacks.put(name, new Stack(planes, shape));
    return this;
  }

  public void write(Path file, Progress progress) {
    WholeFile.write(
        file,
        out -> {
          try (NpzOutput npz = new NpzOutput(out)) {
            for (Map.Entry<String, Stack> stack : stacks.entrySet()) {
              npz.begin(stack.getKey(), "<f4", stack.getValue().shape);
              for (float[] plane : stack.getValue().planes) {
                npz.append(plane, progress);
              }
            }
            for (Map.Entry<String, double[]> axis : axes.entrySet()) {
              npz.numbers(axis.getKey(), axis.getValue(), axis.getValue().length);
            }
            for (Map.Entry<String, List<String>> list : names.entrySet()) {
              npz.strings(list.getKey(), list.getValue());
            }
            npz.integers("erplens_format", List.of(FORMAT_VERSION));
          }
        });
  }
}
