package org.erplens.data;

import org.erplens.util.Api;

/**
 * A direction from the centre of the head: x to the right ear, y to the nose, z up. Unit length.
 */
@Api
public record Position(double x, double y, double z) {
  /** The direction of a point given in any unit. */
  public static Position towards(double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > 0 && Double.isFinite(length))) {
      throw new IllegalArgumentException("A position needs a direction");
    }
    return new Position(x / length, y / length, z / length);
  }

  /** The cosine of the angle to another position. */
  public double cosine(Position other) {
    return Math.max(-1, Math.min(1, x * other.x + y * other.y + z * other.z));
  }
}
