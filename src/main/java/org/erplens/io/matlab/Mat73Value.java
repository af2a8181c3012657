package org.erplens.io.matlab;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.io.array.Variable;
import org.erplens.io.parse.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A value from a file of version 7.3, which is HDF5 with its axes reversed. Cells, and the fields
 * of structure arrays, are references to nodes elsewhere in the file.
 */
final class Mat73Value implements MatValue {
  private final Node node;
  private final Map<Long, Node> referenced;
  private final String type;
  private final Map<String, Mat73Value> children = new HashMap<>();
  private long @Nullable [] references;

  Mat73Value(Node node, Map<Long, Node> referenced) {
    this.node = node;
    this.referenced = referenced;
    Attribute stated = node.getAttribute("MATLAB_class");
    type = stated == null ? "" : String.valueOf(stated.getData());
    if (node instanceof Dataset dataset) {
      Limits.checkExpansion(node.getHdfFile().size(), dataset.getSizeInBytes());
    }
  }

  @Override
  public Kind kind() {
    if (node.getAttribute("MATLAB_empty") != null || node.getAttribute("MATLAB_sparse") != null) {
      return Kind.NOTHING;
    } else if (node instanceof Group) {
      return Kind.STRUCTS;
    } else if (!(node instanceof Dataset dataset) || dataset.isEmpty() || dataset.isCompound()) {
      return Kind.NOTHING;
    } else if (type.equals("char")) {
      return Kind.CHARS;
    } else if (type.equals("cell") || type.isEmpty()) {
      return Kind.CELLS;
    }
    return type.matches("double|single|logical|u?int\\d+") ? Kind.NUMBERS : Kind.NOTHING;
  }

  @Override
  public int[] shape() {
    if (kind() == Kind.NOTHING) {
      return NOTHING.shape();
    } else if (node instanceof Dataset dataset) {
      int[] lengths = dataset.getDimensions();
      return IntStream.range(0, lengths.length)
          .map(axis -> lengths[lengths.length - 1 - axis])
          .toArray();
    }
    return fields().stream()
        .findFirst()
        .map(this::child)
        .filter(Mat73Value::spansStructs)
        .map(MatValue::shape)
        .orElse(new int[] {1, 1});
  }

  @Override
  public double[] numbers() {
    if (kind() != Kind.NUMBERS && kind() != Kind.CHARS) {
      return new double[0];
    }
    Object values = flat();
    return IntStream.range(0, Array.getLength(values))
        .mapToDouble(index -> Array.getDouble(values, index))
        .toArray();
  }

  @Override
  public Variable.Cursor open() {
    if (kind() != Kind.NUMBERS) {
      return NOTHING.open();
    }
    return new Slabs((Dataset) node);
  }

  @Override
  public List<String> lines() {
    if (kind() != Kind.CHARS) {
      return List.of();
    }
    StringBuilder text = new StringBuilder();
    Arrays.stream(numbers()).forEach(unit -> text.append((char) unit));
    return MatFiles.lines(text, shape()[0]);
  }

  @Override
  public MatValue cell(int index) {
    if (references == null) {
      references =
          kind() == Kind.CELLS && flat() instanceof long[] addresses ? addresses : new long[0];
    }
    Node target = index < references.length ? referenced.get(references[index]) : null;
    return target == null ? NOTHING : new Mat73Value(target, referenced);
  }

  @Override
  public List<String> fields() {
    // A link could lead to any other file.
    return node instanceof Group group
        ? group.getChildren().values().stream()
            .filter(child -> !child.isLink())
            .map(Node::getName)
            .filter(name -> !name.startsWith("#"))
            .toList()
        : List.of();
  }

  @Override
  public MatValue field(String name, int index) {
    if (!children.containsKey(name) && !fields().contains(name)) {
      return NOTHING;
    }
    Mat73Value child = child(name);
    return child.spansStructs() ? child.cell(index) : child;
  }

  private Mat73Value child(String name) {
    return children.computeIfAbsent(
        name, key -> new Mat73Value(((Group) node).getChild(key), referenced));
  }

  private boolean spansStructs() {
    return type.isEmpty() && node instanceof Dataset;
  }

  private Object flat() {
    Dataset dataset = (Dataset) node;
    Limits.checkMemory(24.0 * dataset.getSize());
    return dataset.getDataFlat();
  }
}
