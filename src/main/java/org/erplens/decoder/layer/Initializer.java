package org.erplens.decoder.layer;

import java.util.SplittableRandom;

/** The distribution that weights start from. Java draws them, so that each fit has its own seed. */
@FunctionalInterface
public interface Initializer {
  Initializer ZERO = random -> 0;
  Initializer ONE = random -> 1;

  double draw(SplittableRandom random);

  /** Glorot and Bengio's uniform distribution. Fans are counted as Keras counts them. */
  static Initializer glorot(long fanIn, long fanOut) {
    double limit = Math.sqrt(6.0 / (fanIn + fanOut));
    return random -> random.nextDouble(-limit, limit);
  }

  static Initializer normal(double deviation) {
    return random -> random.nextGaussian() * deviation;
  }
}
