package org.erplens.signal.events;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.erplens.util.Text;

/** What a label of {@code --classes} stands for when no event bears that very label. */
final class LabelPattern {
  private static final Pattern RANGE =
      Pattern.compile("(.*/)?([a-z]*)(\\d{1,9})(?:[-:\u2013]|\\.\\.)\\2?(\\d{1,9})");
  private static final Pattern NUMBERED = Pattern.compile("([a-z]*)(\\d{1,9})");
  private static final Pattern BINS = Pattern.compile("b(\\d{1,9}(?:,\\d{1,9}){0,200})\\((.*)\\)");

  private LabelPattern() {}

  /**
   * Whether a range, a pattern with * and ?, some of MNE's tags or one of ERPLAB's bins takes in an
   * event's label.
   */
  static boolean covers(String wanted, String label) {
    String pattern = ClassMap.squeezed(wanted);
    return Arrays.stream(label.split("[|;]"))
        .flatMap(LabelPattern::withBins)
        .anyMatch(
            part ->
                ClassMap.matches(pattern, part)
                    || inRange(pattern, part)
                    || hasTags(pattern, part)
                    || fitsWildcards(pattern, part));
  }

  /** Whether a range or a pattern takes in a value, in which tags and bins mean nothing. */
  static boolean spans(String wanted, String value) {
    String pattern = ClassMap.squeezed(wanted);
    String text = ClassMap.squeezed(value);
    return !text.isEmpty() && (inRange(pattern, text) || fitsWildcards(pattern, text));
  }

  /** B1,3(22) is also B1, B3 and 22. */
  private static Stream<String> withBins(String label) {
    String text = ClassMap.squeezed(label);
    Matcher bins = BINS.matcher(text);
    return bins.matches()
        ? Stream.concat(
            Stream.of(text, bins.group(2)),
            Text.split(bins.group(1), ',').stream().map(bin -> "b" + bin))
        : Stream.of(text);
  }

  private static boolean inRange(String pattern, String label) {
    Matcher range = RANGE.matcher(pattern);
    Matcher code = NUMBERED.matcher(ClassMap.key(label));
    if (!range.matches() || !code.matches()) {
      return false;
    }
    int number = Integer.parseInt(code.group(2));
    return number >= Integer.parseInt(range.group(3))
        && number <= Integer.parseInt(range.group(4))
        && ClassMap.matches(
            Objects.requireNonNullElse(range.group(1), "") + range.group(2) + number, label);
  }

  private static boolean hasTags(String pattern, String label) {
    List<String> tags = Text.split(pattern, '/');
    return !tags.isEmpty() && Text.split(label, '/').containsAll(tags);
  }

  private static boolean fitsWildcards(String pattern, String label) {
    if (!pattern.contains("*") && !pattern.contains("?")) {
      return false;
    }
    Pattern regex =
        Pattern.compile(Pattern.quote(pattern).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"));
    // BrainVision's type in front, as in SyncStatus/Sync On, is not what S* is after.
    String own = label.replaceFirst("^(stimulus|response|comment|syncstatus|toggle)/", "");
    return Stream.of(
            pattern.contains("/") ? label : own,
            label.substring(label.lastIndexOf('/') + 1),
            ClassMap.key(label))
        .anyMatch(regex.asMatchPredicate());
  }
}
