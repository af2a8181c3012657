package org.erplens.decoder.layer;

import org.erplens.decoder.engine.Ops;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/** Batch normalization of each map. The running statistics keep 0.9 of their value at each step. */
@Api
public record BatchNorm(double epsilon) implements Layer {
  static final double KERAS_EPSILON = 1e-3;

  /** With the epsilon of Keras, in which most of the networks were published. */
  public static final BatchNorm STANDARD = new BatchNorm(KERAS_EPSILON);

  record Weights(Weight gain, Weight bias, Weight mean, Weight variance) {
    static Weights declare(Blueprint net, int maps) {
      String name = net.name("norm");
      return new Weights(
          net.weight(name + ".gain", Initializer.ONE, maps),
          net.weight(name + ".bias", Initializer.ZERO, maps),
          net.statistic(name + ".mean", Initializer.ZERO, maps),
          net.statistic(name + ".variance", Initializer.ONE, maps));
    }
  }

  @Override
  @Internal
  public Operation build(Blueprint net) {
    int maps = net.maps();
    Weights weights = Weights.declare(net, maps);
    net.exports(
        out ->
            out.normalize(
                epsilon,
                out.get(weights.gain),
                out.get(weights.bias),
                out.get(weights.mean),
                out.get(weights.variance)));
    Operation normalize =
        (input, run) ->
            Ops.batchNorm(
                input,
                run.get(weights.mean()),
                run.get(weights.variance()),
                run.get(weights.gain()),
                run.get(weights.bias()),
                run.training() != null && input.size() > (long) run.networks() * maps,
                epsilon);
    return switch (net.order()) {
      case TRIAL_FIRST -> normalize;
      case MAP_LAST ->
          (input, run) ->
              normalize.apply(input.reshape(-1, input.size(2)), run).reshape(input.getShape());
      case MAP_FIRST, TRIAL_LAST ->
          (input, run) ->
              normalize.apply(input.reshape(1, input.size(0), -1), run).reshape(input.getShape());
    };
  }
}
