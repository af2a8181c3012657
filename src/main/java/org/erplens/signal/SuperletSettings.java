package org.erplens.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Interval;
import org.erplens.data.UserError;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * The superlet transform of Moca et al. (2021).
 *
 * @param cycles those of the shortest wavelet
 * @param lowOrder the order at the lowest frequency; it changes evenly from row to row
 * @param additive whether the cycles run c, c + 1, ... rather than c, 2c, ...
 * @param baselineSeconds what decibels refer to; if not given, the time before the event
 * @param timePoints about how many time points to keep, or 0 for all
 * @param realEdges whether a recording's signal beyond the trial is used, rather than zeros
 * @param corrected whether a large offset is removed, and decibels allow for the trial's edges; the
 *     models of releases that did neither go on without
 * @param whitensByDefault whether the channels are whitened without having been asked to be, which
 *     gives way where the input is scaleograms already
 */
public record SuperletSettings(
    List<Double> frequenciesHz,
    double cycles,
    double lowOrder,
    double highOrder,
    boolean additive,
    Unit unit,
    @Nullable Interval baselineSeconds,
    int timePoints,
    boolean realEdges,
    boolean corrected,
    boolean whitensByDefault) {

  /** What a scaleogram's values are. */
  public enum Unit {
    POWER,
    AMPLITUDE,
    /** Decibels against the baseline of the same trial or mean. */
    DB,
    /** Decibels against a power of 1. */
    LOG
  }

  private static final int MOST_FREQUENCIES = 10_000;
  private static final int HIGHEST_ORDER = 200;

  public SuperletSettings {
    frequenciesHz = List.copyOf(frequenciesHz);
    if (frequenciesHz.isEmpty() || !(frequenciesHz.get(0) > 0) || !(cycles > 0)) {
      throw UserError.of(
          "A superlet needs frequencies and cycles above 0.", "Give --freqs such as 1:30:59.");
    }
    if (!(Math.min(lowOrder, highOrder) >= 1 && Math.max(lowOrder, highOrder) <= HIGHEST_ORDER)) {
      throw UserError.of(
          "A superlet's order lies between 1 and " + HIGHEST_ORDER + ".",
          "Give one such as 8, or 1:10.");
    }
  }

  /** A transform that is not a model's, and leaves whitening to the user. */
  public SuperletSettings(
      List<Double> frequenciesHz,
      double cycles,
      double lowOrder,
      double highOrder,
      boolean additive,
      Unit unit,
      @Nullable Interval baselineSeconds,
      int timePoints,
      boolean realEdges) {
    this(
        frequenciesHz,
        cycles,
        lowOrder,
        highOrder,
        additive,
        unit,
        baselineSeconds,
        timePoints,
        realEdges,
        true,
        false);
  }

  /** Multiplicative power at every sample. */
  public static SuperletSettings power(
      List<Double> frequenciesHz, double cycles, double lowOrder, double highOrder) {
    return new SuperletSettings(
        frequenciesHz, cycles, lowOrder, highOrder, false, Unit.POWER, null, 0, true);
  }

  /** Reads {@code LOW:HIGH:COUNT}. */
  public static List<Double> parseFrequencies(String text, boolean logarithmic) {
    double[] parts = Text.split(text, ':').stream().mapToDouble(Text::parse).toArray();
    if (parts.length != 3
        || !(parts[0] > 0 && parts[2] >= 1 && parts[2] <= MOST_FREQUENCIES && parts[2] % 1 == 0)
        || !(parts[2] == 1
            ? parts[1] == parts[0]
            : parts[1] > parts[0] && Double.isFinite(parts[1]))) {
      throw UserError.of(
          "'" + text + "' is not a value for --freqs.",
          "Write LOW:HIGH:COUNT in Hz, above 0 and the lower first, such as 1:30:59.");
    }
    int last = (int) parts[2] - 1;
    return IntStream.rangeClosed(0, last)
        .mapToObj(
            row ->
                row == last
                    ? parts[1]
                    : logarithmic
                        ? parts[0] * Math.pow(parts[1] / parts[0], (double) row / last)
                        : parts[0] + (parts[1] - parts[0]) * row / last)
        .toList();
  }

  public double highestHz() {
    return frequenciesHz.get(frequenciesHz.size() - 1);
  }

  /** The order at a row, which may have a fraction. */
  public double order(int row) {
    double order = lowOrder + (highOrder - lowOrder) * row / Math.max(1, frequenciesHz.size() - 1);
    return Math.abs(order - Math.rint(order)) < 1e-9 ? Math.rint(order) : order;
  }

  /** The cycles of a superlet's wavelet, counted from 0. */
  public double cyclesOf(int wavelet) {
    return additive ? cycles + wavelet : cycles * (wavelet + 1);
  }

  public SuperletSettings withRealEdges(boolean real) {
    return with(unit, real, corrected, whitensByDefault);
  }

  public SuperletSettings withUnit(Unit other) {
    return with(other, realEdges, corrected, whitensByDefault);
  }

  public SuperletSettings whiteningByDefault(boolean unasked) {
    return with(unit, realEdges, corrected, unasked);
  }

  /** Whether scaleograms that were made with other settings can stand for these. */
  boolean accepts(SuperletSettings made) {
    return with(unit, made.realEdges, made.corrected, made.whitensByDefault).equals(made);
  }

  private SuperletSettings with(Unit newUnit, boolean real, boolean corrects, boolean whitens) {
    return new SuperletSettings(
        frequenciesHz,
        cycles,
        lowOrder,
        highOrder,
        additive,
        newUnit,
        baselineSeconds,
        timePoints,
        real,
        corrects,
        whitens);
  }

  /** The start of a sentence for a methods section. */
  public String describe() {
    String orders =
        lowOrder == highOrder
            ? "order " + Text.number(lowOrder)
            : "orders " + Text.number(lowOrder) + " to " + Text.number(highOrder);
    return "Scaleograms were computed by "
        + (additive ? "additive" : "multiplicative")
        + " superlets (Moca et al., 2021) of "
        + orders
        + " and "
        + Text.number(cycles)
        + " base cycles, at "
        + frequenciesHz.size()
        + " frequencies from "
        + Text.number(frequenciesHz.get(0))
        + " to "
        + Text.number(highestHz())
        + " Hz";
  }
}
