package org.erplens.figure.chart;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.util.Text;

/** Round values for an axis, and their labels, the same in every locale. */
public final class Ticks {
  private Ticks() {}

  /** Multiples of 1, 2 or 5 times a power of ten within the range, at most about this many. */
  public static double[] linear(double low, double high, double most) {
    double[] ticks = multiples(low, high, most);
    return ticks.length >= 3 ? ticks : multiples(low, high, 2 * most);
  }

  private static double[] multiples(double low, double high, double most) {
    double rough = (high - low) / most;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * power)
            .filter(size -> size >= rough * 0.9)
            .findFirst()
            .orElse(rough);
    double first = Math.ceil(low / step - 1e-9);
    return IntStream.range(0, (int) (Math.floor(high / step + 1e-9) - first) + 1)
        .mapToDouble(index -> (first + index) * step)
        .toArray();
  }

  /** Powers of ten within the range, with 2 and 5 times each if there are few. */
  static double[] logarithmic(double low, double high, double most) {
    double decades = Math.log10(high / low);
    if (decades < 0.7) {
      return linear(low, high, most);
    }
    int stride = (int) Math.ceil(decades / most);
    double[] factors = decades * 3 <= most + 1 ? new double[] {1, 2, 5} : new double[] {1};
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
        .filter(power -> power % stride == 0)
        .boxed()
        .flatMapToDouble(
            power -> Arrays.stream(factors).map(factor -> factor * Math.pow(10, power)))
        .filter(value -> value >= low * 0.999 && value <= high * 1.001)
        .toArray();
  }

  public static String label(double value) {
    double size = Math.abs(value);
    String text =
        value == 0 || (size >= 0.99e-4 && size < 1e6)
            ? Text.number(value)
            : String.format(Locale.ROOT, "%.5e", value)
                .replaceFirst("\\.?0*e", "e")
                .replaceAll("e\\+?(-?)0*", "e$1");
    return text.replace('-', '−');
  }
}
