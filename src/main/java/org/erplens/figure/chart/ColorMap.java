package org.erplens.figure.chart;

/** Colours for values from 0 to 1. All stay readable for colour-blind eyes. */
public enum ColorMap {
  /** Blue through white to red, for signed data: ColorBrewer's RdBu, reversed. */
  DIVERGING(
      0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d,
      0xb2182b, 0x67001f),
  /** Dark violet to yellow with steadily rising lightness, for magnitudes: viridis. */
  SEQUENTIAL(
      0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b,
      0xfde725),
  /** Dark to light grey, for an image that lies under an overlay. */
  GREY(0x5a5a5a, 0xffffff);

  private static final int MISSING = 0xbfbfbf;

  @SuppressWarnings("ImmutableEnumChecker") // Never written to, and never handed out.
  private final int[] stops;

  ColorMap(int... stops) {
    this.stops = stops;
  }

  /** The colour as 0xRRGGBB. Shares beyond 0 and 1 take the end's colour; NaN is grey. */
  public int rgb(double share) {
    if (Double.isNaN(share)) {
      return MISSING;
    }
    double place = Math.max(0, Math.min(1, share)) * (stops.length - 1);
    int below = Math.min((int) place, stops.length - 2);
    return blend(stops[below], stops[below + 1], place - below);
  }

  static int blend(int from, int to, double share) {
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      rgb |=
          (int) Math.round((1 - share) * ((from >> shift) & 255) + share * ((to >> shift) & 255))
              << shift;
    }
    return rgb;
  }
}
