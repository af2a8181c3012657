package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Blueprint;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.Run;
import org.erplens.decoder.layer.Weight;

/**
 * An architecture built for one input shape, without values for its weights.
 *
 * @param affineLayers how many of the first layers form an affine map outside training
 * @param settings the sizes that it was built with
 */
record Network(
    InputShape shape,
    Blueprint blueprint,
    List<Layer.Operation> operations,
    int affineLayers,
    Map<String, Double> settings) {
  /** Batches outside training are sized so that their largest layer stays in the CPU's cache. */
  private static final long CACHED_VALUES = 1 << 19;

  static Network of(List<Layer> layers, Design design) {
    InputShape shape = design.shape();
    Blueprint blueprint = new Blueprint(shape.rows(), shape.samples(), shape.classes());
    List<Layer.Operation> operations = new ArrayList<>();
    int affineLayers = 0;
    for (Layer layer : layers) {
      operations.add(blueprint.add(layer));
      affineLayers += blueprint.affine() ? 1 : 0;
    }
    if (blueprint.maps() != shape.classes() || blueprint.samples() != 1) {
      throw new IllegalStateException("The last layer must give one logit per class");
    }
    return new Network(shape, blueprint, operations, affineLayers, design.used());
  }

  List<Weight> weights() {
    return blueprint.weights();
  }

  DecoderKind.Size size() {
    long parameters =
        weights().stream()
            .filter(Weight::trained)
            .mapToLong(weight -> Arrays.stream(weight.shape()).reduce(1, Math::multiplyExact))
            .sum();
    return new DecoderKind.Size(parameters, blueprint.multiplyAdds());
  }

  int inferenceBatchSize() {
    return (int)
        Math.max(32, Math.min(256, CACHED_VALUES / blueprint.largestActivation() / 16 * 16));
  }

  List<float[]> draw(SplittableRandom random) {
    return weights().stream().map(weight -> weight.draw(random)).toList();
  }

  List<float[]> stored(DecoderState state) {
    return weights().stream().map(weight -> state.array(weight.name(), weight.size())).toList();
  }

  List<NDArray> upload(List<float[]> values, Session session) {
    return weights().stream()
        .map(weight -> session.upload(values.get(weight.index()), weight.shape()))
        .toList();
  }

  /** The logits as (trial, class). */
  NDArray forward(NDArray input, Run run) {
    return rest(opening(input, run), run);
  }

  /** The affine layers. */
  NDArray opening(NDArray input, Run run) {
    return apply(operations.subList(0, affineLayers), input, run);
  }

  /** The layers after the affine ones. */
  NDArray rest(NDArray opened, Run run) {
    return apply(operations.subList(affineLayers, operations.size()), opened, run);
  }

  /** Gathers the gradients of a loss with these gradients by the logits, and of all penalties. */
  void backward(NDArray logits, NDArray gradients, Run run) {
    List<Weight> decaying = weights().stream().filter(weight -> weight.l2() > 0).toList();
    if (decaying.isEmpty() && run.penalties().isEmpty()) {
      Ops.backward(logits, gradients);
      return;
    }
    Ops.backward(
        run.session()
            .recording(
                () -> {
                  decaying.forEach(
                      weight ->
                          run.penalize(
                              run.get(weight).square().sum().mul(run.constant(weight.l2()))));
                  return run.penalties().stream().reduce(logits.mul(gradients).sum(), NDArray::add);
                }),
        run.constant(1));
  }

  private static NDArray apply(List<Layer.Operation> some, NDArray input, Run run) {
    NDArray values = input;
    for (Layer.Operation operation : some) {
      values = operation.apply(values, run);
    }
    return values;
  }
}
