package org.erplens.study.prepare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.check.MarkerHints;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;

/** Settles the classes of a study, once the events of all its files are known. */
final class ClassResolver {
  private ClassResolver() {}

  /** The classes; automatic still if the choice is lenient and the labels suggest none. */
  static ClassMap resolve(List<Part> parts, TrialChoice choice, Progress progress) {
    Map<String, Integer> counts = new HashMap<>();
    parts.forEach(
        part ->
            part.labels()
                .counts()
                .forEach((label, count) -> counts.merge(label, count, Integer::sum)));

    ClassMap classes =
        choice.classes().isAutomatic() ? guess(parts, counts, choice, progress) : choice.classes();
    if (!choice.classes().isAutomatic() && !choice.lenient()) {
      List<String> unknown =
          classes.entries().stream()
              .flatMap(entry -> entry.labels().stream())
              .filter(
                  label -> parts.stream().noneMatch(part -> part.labels().found().contains(label)))
              .toList();
      if (!unknown.isEmpty()) {
        throw UserError.of(
            "No event has the label '"
                + String.join("' or '", unknown)
                + "'. The events are: "
                + ClassMap.describe(counts)
                + ".",
            "Correct --classes." + MarkerHints.sentence(hints(parts)));
      }
    }
    List<String> strangers =
        choice.responses().classes().stream()
            .filter(name -> !classes.names().contains(name))
            .toList();
    if (!strangers.isEmpty()) {
      throw UserError.of(
          "--responses names '" + strangers.get(0) + "', which is no class.",
          "The classes are: " + String.join(", ", classes.names()) + ".");
    }
    return classes;
  }

  static UserError needsClasses(Map<String, Integer> counts, List<String> hints) {
    return counts.isEmpty()
        ? UserError.of(
            "There are no labelled events.",
            "Say where they are with --trigger or --events." + MarkerHints.sentence(hints))
        : UserError.of(
            "The classes cannot be told from the events: " + ClassMap.describe(counts) + ".",
            "Name them, the reference first, as in --classes 'standard=1,3;target=2'."
                + MarkerHints.sentence(hints));
  }

  private static ClassMap guess(
      List<Part> parts, Map<String, Integer> counts, TrialChoice choice, Progress progress) {
    List<String> stored =
        parts.stream()
            .flatMap(part -> part.trials().table().classes().stream())
            .distinct()
            .filter(counts::containsKey)
            .toList();
    if (stored.size() >= 2 && stored.containsAll(counts.keySet())) {
      return ClassMap.of(stored);
    }
    Optional<ClassMap> guessed = ClassMap.guess(counts);
    guessed.ifPresent(
        classes ->
            progress.note(
                "The classes are the events "
                    + ClassMap.describe(counts)
                    + ", and the first is the reference. --classes changes that."));
    return choice.lenient()
        ? guessed.orElse(ClassMap.AUTOMATIC)
        : guessed.orElseThrow(() -> needsClasses(counts, hints(parts)));
  }

  private static List<String> hints(List<Part> parts) {
    return parts.stream()
        .map(part -> part.labels().hints())
        .filter(hints -> !hints.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
