package org.erplens.util;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and names as text, the same in every locale. */
public final class Text {
  /** Orders runs of digits by their value, so that S2 comes before S10. */
  public static final Comparator<String> NATURAL_ORDER =
      Comparator.comparing(Text::padDigits).thenComparing(Comparator.naturalOrder());

  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private Text() {}

  /** At most six significant digits, with no exponent and no trailing zeros. For people. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** Text that reads back as the same value; whole numbers have no decimal point. For files. */
  public static String exact(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** A fixed count of decimals. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** The decimal number in the text, or NaN if it is none. */
  public static double parse(String text) {
    String number = text.strip();
    return DECIMAL.matcher(number).matches() ? Double.parseDouble(number) : Double.NaN;
  }

  /** "1 trial", "2 trials". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** Names joined by commas; of more than so many, only the first. */
  public static String some(Collection<String> names, int most) {
    return names.stream().limit(most).collect(Collectors.joining(", "))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** Such as "p = 0.031". */
  public static String probability(double p) {
    return p < 0.0005 ? "p < 0.001" : "p = " + fixed(p, 3);
  }

  /** Lower case, whatever the locale. */
  public static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** The parts between separators, stripped, without the empty ones. */
  public static List<String> split(String text, char separator) {
    return Collections.list(new StringTokenizer(text, String.valueOf(separator))).stream()
        .map(part -> part.toString().strip())
        .filter(part -> !part.isEmpty())
        .toList();
  }

  private static String padDigits(String text) {
    return DIGITS
        .matcher(text)
        .replaceAll(run -> "0".repeat(Math.max(0, 20 - run.group().length())) + run.group());
  }

  /** Lower-case letters, digits and hyphens only, so that a label can never choose a path. */
  public static String safeName(String text) {
    String name = lower(text).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    return name.isEmpty() ? "unnamed" : name.substring(0, Math.min(80, name.length()));
  }

  /** A message for a script, which gives options by their names alone: 'band' for --band. */
  public static String withoutFlags(String message) {
    return message.replaceAll("(?<=^|[ (])--([a-z][a-z-]*)", "'$1'");
  }
}
