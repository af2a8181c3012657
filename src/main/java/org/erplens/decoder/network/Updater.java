package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.List;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.layer.SubjectCorrections;
import org.erplens.decoder.layer.Weight;

/** Holds the weights of networks in training, moves them along their gradients, and bounds them. */
interface Updater {
  /**
   * The weights of the networks from {@code first} up to {@code end}. They gather gradients, and
   * each step changes them in place.
   */
  List<NDArray> weights(int first, int end);

  /** Takes one step with the gradients that have been gathered, and clears them. */
  void update(double rate);

  /** One network's weights as they stand. */
  default List<float[]> download(int network) {
    return weights(network, network + 1).stream()
        .map(array -> Ops.download(array.stopGradient()))
        .toList();
  }

  static double decay(Weight weight, Training.Steps steps) {
    return SubjectCorrections.are(weight) ? SubjectCorrections.DECAY : steps.weightDecay();
  }
}
