package org.erplens.signal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.erplens.data.Amplitudes;
import org.erplens.data.Interval;
import org.erplens.data.TimeAxis;
import org.erplens.data.UserError;

/** Turns power into the unit that was asked for. */
final class ScaleogramUnits {
  private final SuperletSettings.Unit unit;
  private final Normalization normalization;
  private final int samples;
  private final int[] baseline;
  private final Interval baselineSeconds;

  /**
   * For each cell, the share of steady noise's power that the edges leave; empty if they leave all.
   */
  private final float[] shares;

  ScaleogramUnits(
      SuperletSettings settings, Normalization normalization, TimeAxis time, float[] shares) {
    this.shares = shares;
    this.unit = settings.unit();
    this.normalization = normalization;
    samples = time.samples();
    Interval asked = settings.baselineSeconds();
    double slack = 1e-6 / time.rateHz();
    baseline =
        IntStream.range(0, samples)
            .filter(
                sample ->
                    asked == null
                        ? time.seconds(sample) < -slack
                        : time.seconds(sample) >= asked.from() - slack
                            && time.seconds(sample) <= asked.to() + slack)
            .toArray();
    boolean outside =
        asked != null
            && (asked.from() < time.seconds(-1) || asked.to() > time.seconds(samples + 1));
    if (unit == SuperletSettings.Unit.DB && (baseline.length == 0 || outside)) {
      throw UserError.of(
          "Decibels need a baseline within the trials, which run "
              + new Interval(time.startSeconds(), time.seconds(samples)).inMilliseconds()
              + ".",
          "Start --window before the event, such as -0.5:1, or give a --db-baseline within it.");
    }
    baselineSeconds =
        Objects.requireNonNullElse(asked, new Interval(Math.min(time.startSeconds(), -slack), 0));
  }

  /** The unit, given that of the waves. */
  String name(String wave) {
    if (normalization == Normalization.MIN_MAX) {
      return Scalings.UNIT_RANGE;
    }

    return switch (unit) {
      case POWER -> powerOf(wave);
      case AMPLITUDE -> wave;
      case DB -> Decibels.RELATIVE;
      case LOG -> Decibels.ABSOLUTE;
    };
  }

  static String powerOf(String wave) {
    return (wave.equals(Amplitudes.MICROVOLTS) || wave.equals("MAD") ? wave : "(" + wave + ")")
        + "²";
  }

  String sentence() {
    return switch (unit) {
      case POWER -> "";
      case AMPLITUDE -> " Amplitude is the root of twice the power.";
      case DB ->
          " Power is given in decibels against its mean "
              + baselineSeconds.inMilliseconds()
              + (shares.length == 0
                  ? "."
                  : ", after making up for what steady noise loses at the edges.");
      case LOG -> " Power was converted to decibels.";
    };
  }

  /** The part of the conversion that comes before trials are averaged. */
  void beforeAveraging(float[] plane) {
    if (unit == SuperletSettings.Unit.AMPLITUDE) {
      for (int index = 0; index < plane.length; index++) {
        plane[index] = (float) Math.sqrt(2.0 * plane[index]);
      }
    } else if (unit == SuperletSettings.Unit.LOG) {
      Decibels.fromPower(plane);
    }
    for (int index = 0; index < shares.length; index++) {
      plane[index] /= shares[index];
    }
  }

  /** The mean of single trials' decibels would be biased, so they are taken of the mean power. */
  void afterAveraging(float[] plane) {
    for (int row = 0; unit == SuperletSettings.Unit.DB && row < plane.length; row += samples) {
      int first = row;
      double reference =
          Math.max(
              Float.MIN_NORMAL,
              Arrays.stream(baseline)
                  .mapToDouble(sample -> plane[first + sample])
                  .average()
                  .orElseThrow());
      for (int index = row; index < row + samples; index++) {
        plane[index] =
            (float) (10 * Math.log10(Math.max(Float.MIN_NORMAL, plane[index]) / reference));
      }
    }
    if (normalization == Normalization.MIN_MAX) {
      Scalings.toUnitRange(plane, 0, plane.length);
    }
  }
}
