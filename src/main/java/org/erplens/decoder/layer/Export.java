package org.erplens.decoder.layer;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.decoder.onnx.Graph;

/**
 * A fitted network on its way into an ONNX graph. Each layer adds its plain form, from and to
 * (trial, map, time), with none of the shortcuts that make training fast.
 *
 * @param values those of the network's weights, in their order
 */
public record Export(Graph graph, List<float[]> values) {
  float[] get(Weight weight) {
    return values.get(weight.index());
  }

  /** The weights as a constant, in a shape of the same size. */
  String constant(Weight weight, long... shape) {
    return graph.floats(get(weight), shape);
  }

  /** Adds one value to each map. */
  void bias(Weight bias) {
    graph.then("Add", constant(bias, bias.size(), 1));
  }

  /** Weighted sums of the maps, given as (filter, map). */
  void mix(Weight filters) {
    graph.then("Conv", constant(filters, filters.shape()[0], filters.shape()[1], 1));
  }

  /**
   * Convolves each map alone, with one of (kernel, tap) for every {@code depth} maps.
   *
   * @param padding the zeros at both ends together; an odd one goes after the end
   */
  void depthwise(Weight kernels, int depth, int stride, int padding) {
    int taps = (int) kernels.shape()[1];
    int maps = (int) kernels.shape()[0] * depth;
    float[] each = new float[maps * taps];
    for (int map = 0; map < maps; map++) {
      System.arraycopy(get(kernels), map / depth * taps, each, map * taps, taps);
    }
    convolve(graph.floats(each, maps, 1, taps), maps, stride, padding);
  }

  void convolve(String kernel, int groups, int stride, int padding) {
    List<Integer> pads = List.of(padding / 2, padding - padding / 2);
    graph.then("Conv", Map.of("group", groups, "strides", List.of(stride), "pads", pads), kernel);
  }

  /** Pools time. A last window may overhang the end by so many samples. */
  void pool(String operator, int size, int stride, int overhang) {
    graph.then(
        operator,
        Map.of(
            "kernel_shape",
            List.of(size),
            "strides",
            List.of(stride),
            "pads",
            List.of(0, overhang)));
  }

  /** Batch normalization by the running statistics, each array having a value for each map. */
  void normalize(double epsilon, float[] gain, float[] bias, float[] mean, float[] variance) {
    graph.then(
        "BatchNormalization",
        Map.of("epsilon", (float) epsilon),
        Stream.of(gain, bias, mean, variance)
            .map(each -> graph.floats(each, each.length))
            .toArray(String[]::new));
  }

  void dense(Weight kernel, Weight bias) {
    graph.linear(get(kernel), get(bias)).reshape(bias.size(), 1);
  }
}
