package org.erplens.io.parse;

/** Turns a stored number into a physical value: stored × gain + offset. */
public record Scale(double gain, double offset) {
  /** Leaves numbers as they are. */
  public static final Scale NONE = new Scale(1, 0);

  /** Maps the digital range onto the physical one, as EDF and GDF do. */
  public static Scale between(
      double digitalMin, double digitalMax, double physicalMin, double physicalMax) {
    double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
    return new Scale(gain, physicalMin - gain * digitalMin);
  }

  public Scale times(double factor) {
    return new Scale(gain * factor, offset * factor);
  }
}
