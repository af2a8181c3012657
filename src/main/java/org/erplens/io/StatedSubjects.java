package org.erplens.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.erplens.data.Cancelled;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.io.bids.BidsName;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.StatesSubject;
import org.erplens.util.Text;

/**
 * Takes the subject, session, group and condition from the headers of files that have no BIDS name.
 */
final class StatedSubjects {
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?i)|x+|0+|-+|n/?a|none|unknown|unspecified|anonym.*|name|patient|subject|test");

  private StatedSubjects() {}

  /**
   * The sources with what their files state.
   *
   * @param chosen whether the user chooses the subjects
   */
  static List<Source> applyTo(List<Source> sources, boolean chosen, Progress progress) {
    Map<Source, Map<String, String>> stated = new HashMap<>();
    for (Source source : sources) {
      progress.checkCancelled();
      stated.put(source, statedBy(Objects.requireNonNull(source.path())));
    }
    Map<Source, String> subjects = new LinkedHashMap<>();
    for (Source source : sources) {
      Optional.ofNullable(stated.getOrDefault(source, Map.of()).get(TrialTable.SUBJECT))
          .ifPresent(subject -> subjects.put(source, subject));
    }
    boolean taken = !chosen && tellMore(subjects, progress);
    return sources.stream()
        .map(
            source -> {
              Map<String, String> own = stated.getOrDefault(source, Map.of());
              Map<String, String> columns = new LinkedHashMap<>(own);
              columns.keySet().removeAll(TrialTable.STANDARD);
              columns.putAll(source.columns());
              String subject =
                  taken ? subjects.getOrDefault(source, source.subject()) : source.subject();
              // In patients/kl/run1.set, the second folder is the person and no session.
              String session =
                  source.session().isEmpty() || (taken && source.session().equals(subject))
                      ? own.getOrDefault(TrialTable.SESSION, "")
                      : source.session();
              return new Source(
                  source.name(),
                  source.path(),
                  subject,
                  session,
                  source.run(),
                  "",
                  columns,
                  source.content());
            })
        .toList();
  }

  /**
   * Whether the stated subjects divide the files in another way than the paths do, and are to be
   * believed.
   */
  private static boolean tellMore(Map<Source, String> subjects, Progress progress) {
    long byPath = subjects.keySet().stream().map(Source::subject).distinct().count();
    Set<String> names = new LinkedHashSet<>(subjects.values());
    long pairs =
        subjects.entrySet().stream()
            .map(entry -> List.of(entry.getKey().subject(), entry.getValue()))
            .distinct()
            .count();
    if (pairs == byPath && pairs == names.size()) {
      return false;
    }
    // A recorder keeps the last name that was typed, but EEGLAB's is set in order to build a study.
    boolean inPaths =
        subjects.entrySet().stream()
            .allMatch(
                entry -> Text.lower(entry.getKey().name()).contains(Text.lower(entry.getValue())));
    boolean deliberate =
        names.size() > 1
            && subjects.keySet().stream()
                .allMatch(source -> Text.lower(source.name()).endsWith(".set"));
    boolean believed =
        deliberate
            || (inPaths
                && subjects.keySet().stream()
                    .allMatch(
                        source -> source.subject().equals(FileNames.stem(Path.of(source.name())))));
    if (believed) {
      progress.note(
          "The subjects are those that the files state, and not those of their paths: "
              + Faults.some(names)
              + ". --subject-pattern overrides that.");
    } else if (names.size() > 1 || byPath == 2) {
      progress.warn(
          "The files' headers name "
              + Text.count(names.size(), "subject")
              + " ("
              + Faults.some(names)
              + "), but their paths, which were followed, divide them otherwise. If files of the same person count as two people, correct that with --subject-pattern or with a subfolder for each.");
    }
    return believed;
  }

  private static Map<String, String> statedBy(Path file) {
    Map<String, String> cells = new TreeMap<>();
    try {
      if (BidsName.ofData(file).isEmpty()
          && Formats.requireReader(file) instanceof StatesSubject reader) {
        cells.putAll(reader.stated(file));
      }
    } catch (Cancelled cancelled) {
      throw cancelled;
    } catch (IOException | RuntimeException unreadable) {
      // Reading it will say what is wrong.
      return Map.of();
    }
    cells.values().removeIf(String::isBlank);
    cells.computeIfPresent(
        TrialTable.SUBJECT, (column, name) -> PLACEHOLDER.matcher(name).matches() ? null : name);
    return cells;
  }
}
