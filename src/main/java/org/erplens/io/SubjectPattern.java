package org.erplens.io;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.parse.FileNames;

/**
 * A regular expression that picks the subject out of a path. Its named groups give further columns,
 * as in {@code (?<group>patient|control)/(?<subject>S\d+)_(?<session>pre|post)}.
 */
final class SubjectPattern {
  private static final Pattern NAME = Pattern.compile("(?<!\\\\)\\(\\?<([a-zA-Z][a-zA-Z0-9]*)>");
  private static final List<String> NOT_A_PERSON =
      List.of("group", "condition", TrialTable.SESSION, TrialTable.RUN);

  private final String regex;
  private final Pattern pattern;
  private final List<String> names;

  SubjectPattern(String regex) {
    this.regex = regex;
    try {
      // Python spells a named group with a P.
      pattern = Pattern.compile(regex.replace("(?P<", "(?<"));
    } catch (PatternSyntaxException failure) {
      throw UserError.of(
          "'" + regex + "' is no regular expression (" + failure.getDescription() + ").",
          "Give --subject-pattern one such as 'S(\\d+)'. A group's name has only letters and digits.");
    }
    names = NAME.matcher(pattern.pattern()).results().map(name -> name.group(1)).toList();
  }

  /** The source with the subject, and whatever else the pattern finds in its path. */
  Source applyTo(Source source) {
    Path file = Objects.requireNonNull(source.path());
    Matcher match =
        Stream.of(
                source.name(),
                FileNames.name(file),
                source.place().replace(File.separatorChar, '/'))
            .map(pattern::matcher)
            .filter(found -> found.find() && !subject(found, source).isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    UserError.in(
                        file,
                        "The subject pattern '" + regex + "' finds nothing in its path.",
                        "Change --subject-pattern, or leave this file out."));
    String subject = subject(match, source);
    Map<String, String> columns = new LinkedHashMap<>(source.columns());
    // In patients/S01/run1.edf, the second folder is the person and no session.
    boolean own =
        source.name().contains("/" + source.session() + "/")
            && source.session().contains(subject)
            && !source.subject().contains(subject);
    columns.put(TrialTable.SESSION, own ? "" : source.session());
    columns.put(TrialTable.RUN, source.run());
    names.stream()
        .filter(name -> match.group(name) != null)
        .forEach(name -> columns.put(name, match.group(name)));
    String session = Objects.requireNonNull(columns.get(TrialTable.SESSION));
    String run = Objects.requireNonNull(columns.get(TrialTable.RUN));
    String experiment = columns.getOrDefault(TrialTable.EXPERIMENT, "");
    if (!experiment.isEmpty() || columns.containsKey(TrialTable.LABEL)) {
      throw UserError.of(
          "A group of --subject-pattern cannot be named label or experiment.",
          "Give it another name, such as condition. --label-column then makes it the class.");
    }
    columns.keySet().removeAll(TrialTable.STANDARD);
    return new Source(source.name(), file, subject, session, run, "", columns, source.content());
  }

  /**
   * The group named subject, else the first without a name, else the first that may be a person.
   */
  private String subject(Matcher match, Source source) {
    if (names.contains(TrialTable.SUBJECT) || match.groupCount() == 0) {
      return Objects.toString(
          match.groupCount() == 0 ? match.group() : match.group(TrialTable.SUBJECT), "");
    }
    for (int group = 1; group <= match.groupCount(); group++) {
      int at = group;
      if (names.stream()
          .noneMatch(
              name -> match.start(name) == match.start(at) && match.end(name) == match.end(at))) {
        return Objects.toString(match.group(group), "");
      }
    }
    return names.stream()
        .filter(name -> !NOT_A_PERSON.contains(name))
        .findFirst()
        .map(name -> Objects.toString(match.group(name), ""))
        .orElse(source.subject());
  }
}
