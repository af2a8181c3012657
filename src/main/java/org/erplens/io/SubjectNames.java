package org.erplens.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.io.bids.BidsName;
import org.erplens.io.parse.Faults;
import org.erplens.util.Text;

/** Notices files that count as different people, though their names say that they are of one. */
final class SubjectNames {
  // In order of trust. Each is shown to the user as the value of --subject-pattern.
  private static final List<Pattern> PATTERNS =
      Stream.of(
              "(?i)(?<![a-z0-9])((?:sub(?:j|ject)?|participant|vp|pp|s(?=\\d\\d)|^s|p(?!3(?:00)?(?!\\d)))[-_ ]?\\d+)",
              "(?i)^(.+?)[-_ .]*(?:run|session|sess?|block|part|day|visit|rec)[-_ ]?\\d+",
              "(?i)^(.+?)[-_ .](?:r\\d+|pre|post|train(?:ing)?|test(?:ing)?|calib(?:ration)?|online)(?![a-z])",
              "^([A-Za-z]*\\d+)(?:[-_]\\d\\d?|[-_]?[A-Za-z])[./]",
              "^([A-Za-z]{2,})[-_]?\\d\\d?[./]")
          .map(Pattern::compile)
          .toList();

  private SubjectNames() {}

  static void warnOfSplitPeople(List<Source> sources, Progress progress) {
    List<Source> guessed =
        sources.stream()
            .filter(source -> source.path() != null && BidsName.ofData(source.path()).isEmpty())
            .toList();
    if (guessed.stream().map(Source::subject).distinct().count() > 1
        && guessed.stream()
            .allMatch(source -> source.subject().matches("(?i)(run|session|block)[-_ ]?\\d+"))) {
      progress.warn(
          "Names such as "
              + guessed.get(0).name()
              + " are those of runs, but count as different people. If they are of the same person, put them into one subfolder, or give a --subject-pattern that finds the same text in each.");
      return;
    }
    for (Pattern pattern : PATTERNS) {
      Map<String, List<Source>> people = new LinkedHashMap<>();
      for (Source source : guessed) {
        Matcher name = pattern.matcher(source.name());
        people
            .computeIfAbsent(name.find() ? name.group(1) : "", key -> new ArrayList<>())
            .add(source);
      }
      // With a single group, the weaker patterns have only found what all names share, such as the
      // task.
      if (people.containsKey("") || (people.size() == 1 && PATTERNS.indexOf(pattern) > 2)) {
        continue;
      }
      people.values().stream()
          .map(own -> own.stream().map(Source::subject).distinct().toList())
          .filter(subjects -> subjects.size() > 1)
          .findFirst()
          .ifPresent(
              subjects ->
                  progress.warn(
                      subjects.get(0)
                          + " and "
                          + subjects.get(1)
                          + " count as two people, but their files seem to be of the same person, who would then be both trained and tested on. --subject-pattern '"
                          + pattern
                          + "' makes "
                          + Text.count(people.size(), "subject")
                          + ": "
                          + Faults.some(people.keySet())
                          + "."));
      return;
    }
  }
}
