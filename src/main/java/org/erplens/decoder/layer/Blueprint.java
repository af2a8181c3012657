package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.erplens.data.UserError;
import org.erplens.decoder.engine.Ops;
import org.jspecify.annotations.Nullable;

/** A network while its layers are being built: the shape so far, the weights and the cost. */
public final class Blueprint {
  /** The order of an array's axes. */
  public enum Order {
    /** Trial, map, time: the order of a trial's own values. */
    TRIAL_FIRST("nmt"),
    /** Trial, time, map: the order in which libtorch convolves and pools fastest. */
    MAP_LAST("ntm"),

    /** Map, trial, time: an input whose channels one matrix product can mix. */
    MAP_FIRST("mnt"),

    /** Map, time, trial: every step runs over whole vectors of trials. */
    TRIAL_LAST("mtn");

    /** With n for the trial's number, m for the map and t for time. */
    private final String axes;

    Order(String axes) {
      this.axes = axes;
    }
  }

  /** A dropout layer: the share that it drops, of so many values of each trial. */
  public record Dropped(double share, int values) {}

  /** The trials have too few samples for the layers. */
  public static final class TooShort extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final List<Weight> weights = new ArrayList<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final List<Dropped> dropouts = new ArrayList<>();
  private final List<Consumer<Export>> exports = new ArrayList<>();
  private final int classes;
  private int maps;
  private int samples;
  private Order inputOrder = Order.TRIAL_FIRST;
  private Order order = Order.TRIAL_FIRST;
  private long multiplyAdds;
  private long largestActivation;
  private boolean affine = true;
  private @Nullable Weight spatial;
  private @Nullable Weight temporal;
  private boolean smoothable;
  private @Nullable Arrangement arrangement;

  /** How many layers there are, and how many of the first ones only arrange the input. */
  private int layers;

  private int arrangingLayers;

  /** The order that the layer being built takes, if it was handed another. */
  private @Nullable Order wanted;

  public Blueprint(int rows, int samples, int classes) {
    this.maps = rows;
    this.samples = samples;
    this.classes = classes;
    this.largestActivation = (long) rows * samples;
  }

  /** Builds the next layer, with the turn of its input's axes if it needs one. */
  public Layer.Operation add(Layer layer) {
    long mapsBefore = maps;
    long samplesBefore = samples;
    Order before = order;
    wanted = null;
    int exported = exports.size();
    Layer.Operation operation = layer.build(this);
    if (exports.size() == exported) {
      exports(
          out -> {
            throw UserError.of("One of its layers has no form in ONNX.", "Train lensnet instead.");
          });
    }
    layers++;
    Order after = wanted;
    if (after == null) {
      return operation;
    }
    int[] axes = after.axes.chars().map(before.axes::indexOf).toArray();
    return (input, run) -> {
      // A dense layer leaves out the axis of time. Packing makes the gradient quick to go on with.
      NDArray whole =
          before == Order.TRIAL_FIRST
              ? input.reshape(-1, run.networks() * mapsBefore, samplesBefore)
              : Ops.packed(input);
      return operation.apply(whole.transpose(axes), run);
    };
  }

  public int maps() {
    return maps;
  }

  public int samples() {
    return samples;
  }

  public int classes() {
    return classes;
  }

  public Order order() {
    return order;
  }

  public Order inputOrder() {
    return inputOrder;
  }

  /** How each trial's values are to be laid out, unless it is row after row. */
  public Optional<Arrangement> arrangement() {
    return Optional.ofNullable(arrangement);
  }

  public List<Weight> weights() {
    return List.copyOf(weights);
  }

  public List<Dropped> dropouts() {
    return List.copyOf(dropouts);
  }

  /** The cost of one trial in the layers as published, whatever shortcut computes them. */
  public long multiplyAdds() {
    return multiplyAdds;
  }

  /** The most values that one trial takes up after any layer. */
  public long largestActivation() {
    return largestActivation;
  }

  /** Whether the layers so far are an affine map outside training. */
  public boolean affine() {
    return affine;
  }

  /** The first weights that mix the input's rows, as (filter, row), if there are any. */
  public Optional<Weight> spatialFilters() {
    return Optional.ofNullable(spatial);
  }

  /** The first kernels over time, with the taps on their last axis, if there are any. */
  public Optional<Weight> temporalKernels() {
    return Optional.ofNullable(temporal);
  }

  /** Whether a layer applies the smoothness penalty. */
  public boolean smoothable() {
    return smoothable;
  }

  /** The next name of a kind: conv1, conv2. Model files store weights under these names. */
  public String name(String kind) {
    return kind + counts.merge(kind, 1, Integer::sum);
  }

  /** Declares trained weights with no bound and no penalty. */
  public Weight weight(String name, Initializer initializer, long... shape) {
    return weight(name, initializer, Double.POSITIVE_INFINITY, 0, shape);
  }

  /** Declares trained weights. */
  public Weight weight(
      String name, Initializer initializer, double maxNorm, double l2, long[] shape) {
    return declare(new Weight(weights.size(), name, shape, initializer, true, maxNorm, l2));
  }

  /** Declares a running statistic. */
  public Weight statistic(String name, Initializer initializer, long... shape) {
    return declare(
        new Weight(weights.size(), name, shape, initializer, false, Double.POSITIVE_INFINITY, 0));
  }

  /** States the layer's output, and the multiply-adds that each of its values costs. */
  public void output(int newMaps, int newSamples, long costPerValue) {
    if (newSamples < 1) {
      throw new TooShort();
    }
    maps = newMaps;
    samples = newSamples;
    multiplyAdds += costPerValue * newMaps * newSamples;
    largestActivation = Math.max(largestActivation, (long) maps * samples);
  }

  /** States what the layer computes outside training, for an ONNX graph. */
  void exports(Consumer<Export> plainForm) {
    exports.add(plainForm);
  }

  /** Adds all layers to a graph. */
  public void export(Export out) {
    exports.forEach(layer -> layer.accept(out));
  }

  /** States that the layer is not affine. */
  public void markNonlinear() {
    affine = false;
  }

  /** Declares a dropout of the present maps, and returns its number. */
  int dropout(double share) {
    dropouts.add(new Dropped(share, maps * samples));
    return dropouts.size() - 1;
  }

  void cost(long more) {
    multiplyAdds += more;
  }

  void takesInput(Order taken) {
    if (layers > 0) {
      throw new IllegalStateException("Only the first layer can choose the input's order");
    }
    inputOrder = taken;
    order = taken;
  }

  void reorder(Order newOrder) {
    order = newOrder;
  }

  void expect(Order taken) {
    if (order != taken) {
      wanted = taken;
      order = taken;
    }
  }

  /** Whether no layer has computed anything yet. */
  boolean atInput() {
    return layers == arrangingLayers;
  }

  /** Has the input laid out anew: {@code source} says where each value stood until now. */
  void arrange(int size, IntUnaryOperator source) {
    arrangement =
        arrangement().orElseGet(() -> Arrangement.unchanged(maps * samples)).then(size, source);
  }

  /** States that the layer does nothing but {@link #arrange}. */
  void onlyArranges() {
    arrangingLayers++;
  }

  /** Offers weights that mix maps. They are spatial filters if nothing has mixed the rows yet. */
  void offerSpatial(Weight weight) {
    if (spatial == null && temporal == null) {
      spatial = weight;
    }
  }

  void offerTemporal(Weight weight) {
    if (temporal == null) {
      temporal = weight;
    }
  }

  void allowSmoothing() {
    smoothable = true;
  }

  private Weight declare(Weight weight) {
    weights.add(weight);
    return weight;
  }
}
