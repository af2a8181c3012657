package org.erplens.decoder.layer;

import org.erplens.util.Api;
import org.erplens.util.Internal;

/**
 * A fully connected layer over all maps and times, with a bias. Its output is (trial, unit).
 *
 * @param maxNorm the bound on each unit's weights
 * @param randomBias whether the bias starts Glorot-uniform, not at zero
 */
@Api
public record Dense(int units, double maxNorm, boolean randomBias) implements Layer {
  private static final float[] HALVES = {-0.5f, 0.5f};

  /** With no bound, and a bias that starts at zero. */
  public static Dense of(int units) {
    return new Dense(units, Double.POSITIVE_INFINITY, false);
  }

  /** The same, with each unit's norm bounded after every step. */
  public Dense maxNorm(double bound) {
    return new Dense(units, bound, randomBias);
  }

  /** The same, with a bias that starts Glorot-uniform. */
  public Dense withRandomBias() {
    return new Dense(units, maxNorm, true);
  }

  /**
   * The last layer of a network that was published with one sigmoid unit. For two classes, that
   * unit's input z becomes the logits -z/2 and z/2, whose softmax is the same sigmoid.
   */
  public static Layer sigmoidOutput(boolean randomBias) {
    return net -> {
      Operation dense =
          new Dense(net.classes() == 2 ? 1 : net.classes(), Double.POSITIVE_INFINITY, randomBias)
              .build(net);
      if (net.classes() > 2) {
        return dense;
      }
      net.output(2, 1, 0);
      net.exports(out -> out.graph().then("Mul", out.graph().floats(HALVES, 2, 1)));
      return (input, run) ->
          dense
              .apply(input, run)
              .expandDims(2)
              .mul(run.session().table(HALVES, 2))
              .reshape(-1, 2L * run.networks());
    };
  }

  @Override
  @Internal
  public Operation build(Blueprint net) {
    if (net.order() == Blueprint.Order.MAP_LAST) {
      net.expect(Blueprint.Order.TRIAL_FIRST);
    }
    long features = (long) net.maps() * net.samples();
    boolean trialLast = net.order() == Blueprint.Order.TRIAL_LAST;
    String name = net.name("dense");
    Weight kernel =
        net.weight(
            name + ".kernel",
            Initializer.glorot(features, units),
            maxNorm,
            0,
            new long[] {units, features});
    Weight bias =
        net.weight(
            name + ".bias",
            randomBias ? Initializer.glorot(units, units) : Initializer.ZERO,
            units);
    net.output(units, 1, features);
    net.exports(out -> out.dense(kernel, bias));
    net.reorder(Blueprint.Order.TRIAL_FIRST);
    return (input, run) ->
        run.linear(
            trialLast
                ? input.reshape(run.networks() * features, -1).swapAxes(0, 1)
                : input.reshape(-1, run.networks() * features),
            run.get(kernel),
            run.get(bias));
  }
}
