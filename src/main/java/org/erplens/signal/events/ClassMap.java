package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.TrialLabels;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * Which event labels make which class. The first class is the reference.
 *
 * <p>A label stands for the events that bear it. Only if there are none, and it is not in quotation
 * marks, is it taken as a range, a pattern, a tag or a bin.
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
  // A separator, or a whole label in quotation marks. An apostrophe within a label opens none.
  private static final Pattern TOKEN =
      Pattern.compile("(?s)(?<=^|[,;=])\\s*(?:\".+?\"|'.+?')(?=\\s*(?:[,;=]|$))|[,;=]");
  private static final int MOST_LISTED = 40;

  public ClassMap {
    entries = List.copyOf(entries);
  }

  /** Reads {@code standard=1,3;target=2}. A bare label is a class of its own name. */
  public static ClassMap parse(String text) {
    List<ClassLabels> entries = new ArrayList<>();
    for (String part : split(text, ';')) {
      List<String> sides = pieces(part, '=');
      String name = unquoted(sides.get(0));
      List<String> labels = split(sides.get(sides.size() - 1), ',');
      if (name.isEmpty() || labels.isEmpty() || sides.size() > 2) {
        throw malformed("'" + part + "' does not name one class and its events.");
      }
      for (ClassLabels earlier : entries) {
        if (earlier.name().equals(name)) {
          throw malformed("The class '" + name + "' is given twice.");
        }
        for (String label : labels) {
          if (earlier.labels().stream()
              .anyMatch(other -> matches(unquoted(other), unquoted(label)))) {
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

  /**
   * The class of an event that bears one of the labels itself. The very same spelling is preferred.
   */
  public Optional<String> literalClassOf(String label) {
    return Stream.concat(
            entries.stream()
                .filter(
                    entry ->
                        entry.labels().stream().map(ClassMap::unquoted).anyMatch(label::equals)),
            entries.stream()
                .filter(entry -> entry.labels().stream().anyMatch(own -> isLiterally(own, label))))
        .map(ClassLabels::name)
        .findFirst();
  }

  /** The class of an event label that is seen on its own; the first, if there are several. */
  public Optional<String> classOf(String label) {
    return literalClassOf(label).or(() -> classesCovering(label, Set.of()).stream().findFirst());
  }

  /**
   * The class of each of a file's event labels that has one.
   *
   * @throws UserError if ranges, patterns, tags or bins give an event two classes
   */
  public Map<String, String> assign(Set<String> kinds) {
    Set<String> literal = literalAmong(kinds);
    Map<String, String> classes = new HashMap<>();
    for (String kind : kinds) {
      List<String> names =
          literalClassOf(kind).map(List::of).orElseGet(() -> classesCovering(kind, literal));
      if (names.size() > 1) {
        throw UserError.of(
            "The event '" + kind + "' fits the classes '" + String.join("' and '", names) + "'.",
            "Narrow --classes, or give one class that very label, in quotation marks.");
      }
      names.forEach(name -> classes.put(kind, name));
    }
    return classes;
  }

  /** The labels of this map that stand for any of these event labels. */
  public List<String> presentAmong(Set<String> kinds) {
    return labels().filter(own -> kinds.stream().anyMatch(kind -> standsFor(own, kind))).toList();
  }

  /** The event labels that have no class only because a tag or pattern was taken literally. */
  public List<String> passedOver(Set<String> kinds) {
    Map<String, String> classes = assign(kinds);
    return kinds.stream()
        .filter(kind -> !classes.containsKey(kind) && classOf(kind).isPresent())
        .sorted(Text.NATURAL_ORDER)
        .toList();
  }

  /** Whether a label of a map takes in an event's label, literally or otherwise. */
  static boolean standsFor(String own, String label) {
    return isLiterally(own, label)
        || (own.equals(unquoted(own)) && LabelPattern.covers(own, label));
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    return entries.stream()
        .map(
            entry ->
                quoted(entry.name(), "[;=]")
                    + "="
                    + entry.labels().stream()
                        .map(label -> quoted(label, "[,;=]"))
                        .collect(Collectors.joining(",")))
        .collect(Collectors.joining(";"));
  }

  /** The parts between the separators that are outside quotation marks, without the empty ones. */
  static List<String> split(String text, char separator) {
    return pieces(text, separator).stream().filter(part -> !part.isEmpty()).toList();
  }

  private static List<String> pieces(String text, char separator) {
    List<String> parts = new ArrayList<>();
    Matcher token = TOKEN.matcher(text);
    int start = 0;
    while (token.find()) {
      if (token.group().equals(String.valueOf(separator))) {
        parts.add(text.substring(start, token.start()).strip());
        start = token.end();
      }
    }
    parts.add(text.substring(start).strip());
    return parts;
  }

  private static String unquoted(String label) {
    return label.matches("(?s)\".+\"|'.+'") ? label.substring(1, label.length() - 1) : label;
  }

  private static String quoted(String label, String separators) {
    String mark = label.contains("\"") ? "'" : "\"";
    return label.equals(unquoted(label)) && Pattern.compile(separators).matcher(label).find()
        ? mark + label + mark
        : label;
  }

  private static boolean isLiterally(String own, String label) {
    return matches(own, label) || matches(unquoted(own), label);
  }

  private Stream<String> labels() {
    return entries.stream().flatMap(entry -> entry.labels().stream());
  }

  private Set<String> literalAmong(Set<String> kinds) {
    return labels()
        .filter(own -> kinds.stream().anyMatch(kind -> isLiterally(own, kind)))
        .collect(Collectors.toSet());
  }

  /** A cell of several values is several labels, each of which may be meant literally. */
  private List<String> classesCovering(String label, Set<String> literal) {
    return entries.stream()
        .filter(
            entry ->
                entry.labels().stream()
                    .anyMatch(
                        own ->
                            literal.contains(own)
                                ? TrialLabels.split(label).stream()
                                    .anyMatch(part -> isLiterally(own, part))
                                : standsFor(own, label)))
        .map(ClassLabels::name)
        .toList();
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

  static String key(String label) {
    String tail = squeezed(label.substring(label.lastIndexOf('/') + 1));
    String code = STIMULUS_CODE.matcher(tail).matches() ? tail.substring(1) : tail;
    double number = Text.parse(code);
    return Double.isNaN(number) ? code : Text.exact(number);
  }

  static String squeezed(String label) {
    return SPACE.matcher(Text.lower(label)).replaceAll("");
  }

  private static UserError malformed(String cause) {
    return UserError.of(
        cause,
        "Write the classes as 'standard=1,3;target=2', with quotation marks around a label that has a comma, a semicolon or an equals sign.");
  }
}
