package org.erplens.signal.filter;

import java.util.ArrayList;
import java.util.List;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** Second-order sections run forwards and backwards, with the edges of SciPy's sosfiltfilt. */
final class ZeroPhaseFilter {
  private static final double NOTCH_QUALITY = 30;

  private record Section(double b0, double b1, double b2, double a1, double a2) {
    double gainAtZero() {
      return (b0 + b1 + b2) / (1 + a1 + a2);
    }
  }

  private static final Section PASS = new Section(1, 0, 0, 0, 0);

  private final List<Section> sections;
  private final int padding;

  private ZeroPhaseFilter(List<Section> sections, int poles) {
    this.sections = sections;
    this.padding = 3 * (poles + 1);
  }

  /** A band-pass, or with one edge 0 a high-pass or low-pass. */
  static ZeroPhaseFilter butterworth(
      int order, double highPassHz, double lowPassHz, double rateHz) {
    Butterworth design = new Butterworth();
    boolean band = highPassHz > 0 && lowPassHz > 0;
    if (band) {
      design.bandPass(order, rateHz, (highPassHz + lowPassHz) / 2, lowPassHz - highPassHz);
    } else if (highPassHz > 0) {
      design.highPass(order, rateHz, highPassHz);
    } else {
      design.lowPass(order, rateHz, lowPassHz);
    }
    List<Section> sections = new ArrayList<>();
    for (int index = 0; index < design.getNumBiquads(); index++) {
      Biquad part = design.getBiquad(index);
      double a0 = part.getA0();
      sections.add(
          new Section(
              part.getB0() / a0,
              part.getB1() / a0,
              part.getB2() / a0,
              part.getA1() / a0,
              part.getA2() / a0));
    }
    return new ZeroPhaseFilter(sections, band ? 2 * order : order);
  }

  static ZeroPhaseFilter notch(double frequencyHz, double rateHz) {
    double angle = 2 * Math.PI * frequencyHz / rateHz;
    double gain = 1 / (1 + Math.tan(angle / NOTCH_QUALITY / 2));
    double middle = -2 * gain * Math.cos(angle);
    return new ZeroPhaseFilter(List.of(new Section(gain, middle, gain, middle, 2 * gain - 1)), 2);
  }

  /** The sections as SciPy lists them: b0, b1, b2, 1, a1, a2. */
  List<List<Double>> coefficients() {
    return sections.stream()
        .map(one -> List.of(one.b0, one.b1, one.b2, 1.0, one.a1, one.a2))
        .toList();
  }

  /** The room that {@link #apply} needs on each side of the signal. */
  int padding() {
    return padding;
  }

  /** Filters in place, overwriting {@link #padding} values on each side. */
  void apply(double[] signal, int start, int length) {
    int pad = Math.min(padding, length - 1);
    Sinc.reflect(signal, start, length, pad);
    int count = length + 2 * pad;
    pass(signal, start - pad, 1, count);
    pass(signal, start + length + pad - 1, -1, count);
  }

  /** Two sections share a loop, so that one works while the other waits for its last output. */
  private void pass(double[] signal, int first, int step, int count) {
    double level = signal[first];
    for (int index = 0; index < sections.size(); index += 2) {
      Section one = sections.get(index);
      Section two = index + 1 < sections.size() ? sections.get(index + 1) : PASS;
      runPair(one, two, level, signal, first, step, count);
      level *= one.gainAtZero() * two.gainAtZero();
    }
  }

  /** Starts as if the input had always been at the given level. */
  private static void runPair(
      Section one, Section two, double level, double[] signal, int first, int step, int count) {
    double between = level * one.gainAtZero();
    double after = between * two.gainAtZero();
    double oneNear = between - one.b0 * level;
    double oneFar = one.b2 * level - one.a2 * between;
    double twoNear = after - two.b0 * between;
    double twoFar = two.b2 * between - two.a2 * after;
    int at = first;
    for (int done = 0; done < count; done++) {
      double input = signal[at];
      double middle = one.b0 * input + oneNear;
      oneNear = one.b1 * input + oneFar - one.a1 * middle;
      oneFar = one.b2 * input - one.a2 * middle;
      double output = two.b0 * middle + twoNear;
      twoNear = two.b1 * middle + twoFar - two.a1 * output;
      twoFar = two.b2 * middle - two.a2 * output;
      signal[at] = output;
      at += step;
    }
  }
}
