package org.erplens.decoder.layer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import java.util.ArrayList;
import java.util.List;
import org.erplens.decoder.engine.Ops;

/**
 * Gives each subject a small additive correction to a network's spatial filters and to its last
 * layer. The network then takes one more row than before, which holds the subject's number.
 */
public final class SubjectCorrections {
  /** Corrections count this much, so that they are learned more slowly than what is shared. */
  public static final double SCALE = 0.3;

  /** Their own weight decay, which keeps them small unless a subject's trials speak for them. */
  public static final double DECAY = 0.3;

  private static final String SUFFIX = ".corrections";

  private SubjectCorrections() {}

  /**
   * The layers, which start with a {@link SpatialTemporal} and end with a {@link Dense}, corrected.
   */
  public static List<Layer> added(List<Layer> layers, int subjects) {
    List<Layer> corrected = new ArrayList<>(layers);
    corrected.set(0, opening((SpatialTemporal) layers.get(0), subjects));
    corrected.set(layers.size() - 1, closing((Dense) layers.get(layers.size() - 1), subjects));
    return corrected;
  }

  /** The name of the corrections to the named weights, which are (subject, value). */
  public static String of(String weight) {
    return weight + SUFFIX;
  }

  public static boolean are(Weight weight) {
    return weight.name().endsWith(SUFFIX);
  }

  private static Layer opening(SpatialTemporal plain, int subjects) {
    return net -> {
      int rows = net.maps() - 1;
      net.output(rows, net.samples(), 0);
      Weight temporal = FilterPairs.temporal(net, plain.kernels(), plain.taps());
      Weight spatial = FilterPairs.spatial(net, temporal, plain.depth(), plain.maxNorm());
      Weight corrections = declare(net, spatial, subjects);
      net.output(net.maps(), (net.samples() + plain.stride() - 1) / plain.stride(), plain.taps());
      return (input, run) -> {
        run.setSubjects(
            Ops.slice(Ops.slice(input, 0, rows, rows + 1L), 2, 0, 1)
                .reshape(-1)
                .toType(DataType.INT64, false));
        NDArray mixed =
            own(spatial, corrections, run).batchMatMul(Ops.slice(input, 0, 0, rows).swapAxes(0, 1));
        return Banded.convolveShared(
            mixed.swapAxes(0, 1), run.get(temporal), plain.stride(), run.session());
      };
    };
  }

  private static Layer closing(Dense plain, int subjects) {
    return net -> {
      net.expect(Blueprint.Order.TRIAL_LAST);
      long features = (long) net.maps() * net.samples();
      int declared = net.weights().size();
      plain.build(net);
      Weight kernel = net.weights().get(declared);
      Weight bias = net.weights().get(declared + 1);
      Weight kernelCorrections = declare(net, kernel, subjects);
      Weight biasCorrections = declare(net, bias, subjects);
      return (input, run) ->
          own(kernel, kernelCorrections, run)
              .mul(input.reshape(features, 1, -1).swapAxes(0, 2))
              .sum(new int[] {2})
              .add(own(bias, biasCorrections, run).reshape(-1, plain.units()));
    };
  }

  private static Weight declare(Blueprint net, Weight shared, int subjects) {
    return net.weight(of(shared.name()), Initializer.ZERO, subjects, shared.size());
  }

  /** For each trial, the shared weights with its subject's correction, as (trial, unit, value). */
  private static NDArray own(Weight shared, Weight corrections, Run run) {
    NDArray bySubject =
        run.get(corrections).mul(run.constant(SCALE)).add(run.get(shared).reshape(-1));
    return Ops.rows(bySubject, run.subjects())
        .reshape(run.subjects().size(), shared.shape()[0], -1);
  }
}
