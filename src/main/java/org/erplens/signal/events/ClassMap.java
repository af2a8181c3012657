package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * Which event labels make which class. The first class is the reference.
 *
 * @param entries empty if the classes are to be taken from the events
 */
public record ClassMap(List<ClassLabels> entries) {
  /** A class and the event labels that belong to it. */
  public record ClassLabels(String name, List<String> labels) {
    public ClassLabels {
      labels = List.copyOf(labels);
    }
  }

  /** Two or three kinds of event become the classes. */
  public static final ClassMap AUTOMATIC = new ClassMap(List.of());

  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern STIMULUS_CODE = Pattern.compile("s\\d+");
  private static final int MOST_LISTED = 40;

  public ClassMap {
    entries = List.copyOf(entries);
  }

  /** Reads {@code standard=1,3;target=2}. A bare label is a class of its own name. */
  public static ClassMap parse(String text) {
    List<ClassLabels> entries = new ArrayList<>();
    for (String part : Text.split(text, ';')) {
      int equals = part.indexOf('=');
      String name = equals < 0 ? part : part.substring(0, equals).strip();
      List<String> labels = Text.split(part.substring(equals + 1), ',');
      if (name.isEmpty() || labels.isEmpty() || part.indexOf('=', equals + 1) >= 0) {
        throw malformed("'" + part + "' does not name one class and its events.");
      }
      for (ClassLabels earlier : entries) {
        if (earlier.name().equals(name)) {
          throw malformed("The class '" + name + "' is given twice.");
        }
        for (String label : labels) {
          if (earlier.labels().stream().anyMatch(other -> matches(other, label))) {
            throw malformed("The event '" + label + "' is given to two classes.");
          }
        }
      }
      entries.add(new ClassLabels(name, labels));
    }
    return new ClassMap(entries);
  }

  /** Each name as a class of its own. */
  public static ClassMap of(List<String> names) {
    return new ClassMap(names.stream().map(name -> new ClassLabels(name, List.of(name))).toList());
  }

  /** The kinds of event as classes, the most frequent first, if there are two or three. */
  public static Optional<ClassMap> guess(Map<String, Integer> counts) {
    List<String> kinds = byFrequency(counts);
    return kinds.size() < 2 || kinds.size() > 3 || kinds.contains("")
        ? Optional.empty()
        : Optional.of(of(kinds));
  }

  /** Lists events for a message: {@code 'S1' (120), 'S2' (30)}. */
  public static String describe(Map<String, Integer> counts) {
    String listed =
        byFrequency(counts).stream()
            .limit(MOST_LISTED)
            .map(label -> "'" + label + "' (" + counts.get(label) + ")")
            .collect(Collectors.joining(", "));
    int more = counts.size() - MOST_LISTED;
    return counts.isEmpty() ? "none" : listed + (more > 0 ? " and " + more + " more" : "");
  }

  /** Whether two labels are one event: whole or after the slash, whatever the case and spacing. */
  public static boolean matches(String first, String second) {
    boolean bothWhole = first.contains("/") && second.contains("/");
    return bothWhole ? squeezed(first).equals(squeezed(second)) : key(first).equals(key(second));
  }

  public boolean isAutomatic() {
    return entries.isEmpty();
  }

  public List<String> names() {
    return entries.stream().map(ClassLabels::name).toList();
  }

  /** The class of an event label. The very same spelling is preferred. */
  public Optional<String> classOf(String label) {
    return Stream.concat(
            entries.stream().filter(entry -> entry.labels().contains(label)),
            entries.stream()
                .filter(entry -> entry.labels().stream().anyMatch(own -> matches(own, label))))
        .map(ClassLabels::name)
        .findFirst();
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    return entries.stream()
        .map(entry -> entry.name() + "=" + String.join(",", entry.labels()))
        .collect(Collectors.joining(";"));
  }

  private static List<String> byFrequency(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey(Text.NATURAL_ORDER)))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String key(String label) {
    String tail = squeezed(label.substring(label.lastIndexOf('/') + 1));
    String code = STIMULUS_CODE.matcher(tail).matches() ? tail.substring(1) : tail;
    double number = Text.parse(code);
    return Double.isNaN(number) ? code : Text.exact(number);
  }

  private static String squeezed(String label) {
    return SPACE.matcher(Text.lower(label)).replaceAll("");
  }

  private static UserError malformed(String cause) {
    return UserError.of(cause, "Write the classes as 'standard=1,3;target=2'.");
  }
}
