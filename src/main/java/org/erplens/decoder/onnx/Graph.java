package org.erplens.decoder.onnx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.erplens.runtime.Version;

/**
 * An ONNX graph that is being written, as a chain: each operator takes the last one's output first.
 * Operators and attributes have the names of ONNX's operator set 17.
 */
public final class Graph {
  /** The name of the input, whose first axis is any number of trials. */
  public static final String INPUT = "eeg";

  private static final String OUTPUT = "probabilities";
  private static final String PRODUCER = "ERP Lens";
  private static final int FILE_VERSION = 8;
  private static final int OPERATOR_SET = 17;
  private static final int FLOAT32 = 1;
  private static final int INT64 = 7;

  private final Message graph = new Message();
  private String last = INPUT;
  private int named;

  /** The name of the latest output, for a later operator that takes it too. */
  public String last() {
    return last;
  }

  /** Goes on from an earlier value. */
  public Graph from(String value) {
    last = value;
    return this;
  }

  /** Adds an operator, with its inputs after the first. */
  public Graph then(String operator, String... inputs) {
    return then(operator, Map.of(), inputs);
  }

  /** The same with attributes, each a float, a whole number or a list of whole numbers. */
  public Graph then(String operator, Map<String, ?> attributes, String... inputs) {
    return node(operator, attributes, name(operator), inputs);
  }

  /** Gives each trial's values this shape. */
  public Graph reshape(long... shape) {
    return then(
        "Reshape", integers(LongStream.concat(LongStream.of(-1), LongStream.of(shape)).toArray()));
  }

  /** Weighs all of a trial's values for each unit, and adds the unit's bias. */
  public Graph linear(float[] weights, float[] biases) {
    String matrix = floats(weights, biases.length, weights.length / biases.length);
    return then("Flatten").then("Gemm", Map.of("transB", 1), matrix, floats(biases, biases.length));
  }

  public Graph clip(double lowest, double highest) {
    return then("Clip", scalar(lowest), scalar(highest));
  }

  /** Stores a constant, and returns its name. */
  public String floats(float[] values, long... shape) {
    byte[] bytes = new byte[Float.BYTES * values.length];
    Message.littleEndian(bytes).asFloatBuffer().put(values);
    return constant(FLOAT32, bytes, shape);
  }

  public String scalar(double value) {
    return floats(new float[] {(float) value});
  }

  public String integers(long... values) {
    byte[] bytes = new byte[Long.BYTES * values.length];
    Message.littleEndian(bytes).asLongBuffer().put(values);
    return constant(INT64, bytes, values.length);
  }

  /** Ends a graph that has come to the logits with their softmax, and gives the whole file. */
  public byte[] finish(
      String title, List<Integer> trialShape, int classes, Map<String, String> metadata) {
    node("Softmax", Map.of(), OUTPUT);
    graph.with(2, title).with(11, port(INPUT, trialShape)).with(12, port(OUTPUT, List.of(classes)));
    Message model =
        start().with(3, Version.NUMBER).with(7, graph).with(8, new Message().with(2, OPERATOR_SET));
    metadata.forEach((key, value) -> model.with(14, new Message().with(1, key).with(2, value)));
    return model.bytes();
  }

  /** Whether an existing file is a graph of ours. */
  public static boolean wrote(Path file) {
    byte[] start = start().bytes();
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(start.length), start);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static Message start() {
    return new Message().with(1, FILE_VERSION).with(2, PRODUCER);
  }

  private Graph node(String operator, Map<String, ?> attributes, String output, String... inputs) {
    Message node =
        new Message().with(1, last).with(1, List.of(inputs)).with(2, output).with(4, operator);
    new TreeMap<>(attributes).forEach((name, value) -> node.with(5, attribute(name, value)));
    graph.with(1, node);
    return from(output);
  }

  /** Each type has a field of its own, and field 20 says which it is. */
  private static Message attribute(String name, Object value) {
    Message attribute = new Message().with(1, name);
    if (value instanceof List) {
      return attribute.with(8, value).with(20, 7);
    }
    return value instanceof Float
        ? attribute.with(2, value).with(20, 1)
        : attribute.with(3, value).with(20, 2);
  }

  private String constant(int type, byte[] bytes, long... shape) {
    String name = name("constant");
    Message tensor = new Message().with(1, LongStream.of(shape).boxed().toList());
    graph.with(5, tensor.with(2, type).with(8, name).with(9, bytes));
    return name;
  }

  /** An input or output of floats, with any number of trials first. */
  private static Message port(String name, List<Integer> lengths) {
    Message shape = new Message().with(1, new Message().with(2, "trials"));
    lengths.forEach(length -> shape.with(1, new Message().with(1, length)));
    Message tensor = new Message().with(1, FLOAT32).with(2, shape);
    return new Message().with(1, name).with(2, new Message().with(1, tensor));
  }

  private String name(String kind) {
    return kind + "_" + ++named;
  }
}
