package org.erplens.io;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.util.Text;

/**
 * What is known of the person in a recording, from its path and from the tables of people.
 *
 * @param fixed whether the user chose the subject, so that it holds whatever the file says
 * @param stated the columns that the path or the header gives
 * @param tables of which a later one wins
 */
record Person(
    String subject,
    String session,
    String run,
    boolean fixed,
    Map<String, String> stated,
    List<PeopleTable> tables) {
  static final Person UNKNOWN = new Person("", "", "", false, Map.of(), List.of());

  /** The columns of the file as a whole. */
  Map<String, String> columns() {
    return columns(subject, session);
  }

  /** All that holds for the file as a whole, and so can be its class. */
  Map<String, String> cells() {
    Map<String, String> cells = columns();
    cells.put(TrialTable.SUBJECT, subject);
    cells.put(TrialTable.SESSION, session);
    cells.put(TrialTable.RUN, run);
    cells.values().removeIf(String::isEmpty);
    return cells;
  }

  /** Trials with the columns of their own people, of whom one file may hold several. */
  Signals described(Signals data, Progress progress) {
    if (data instanceof Recording) {
      warnIfUnlisted(List.of(List.of(subject, session)), progress);
    }
    return tables.isEmpty()
        ? data
        : Overrides.changeTrials(
            data, trials -> trials.withTable(joined(trials.table(), progress)));
  }

  private TrialTable joined(TrialTable table, Progress progress) {
    boolean one = table.groups(TrialTable.SUBJECT).size() == 1;
    Map<List<String>, List<Integer>> members = new LinkedHashMap<>();
    for (int trial = 0; trial < table.size(); trial++) {
      String own = table.subjects().get(trial);
      String visit = table.column(TrialTable.SESSION).get(trial);
      members
          .computeIfAbsent(
              List.of(
                  own.isEmpty() || (one && fixed) ? subject : own,
                  visit.isEmpty() ? session : visit),
              key -> new ArrayList<>())
          .add(trial);
    }
    warnIfUnlisted(members.keySet(), progress);
    Map<String, List<String>> all = new LinkedHashMap<>();
    table.columns().forEach((name, cells) -> all.put(name, new ArrayList<>(cells)));
    Set<String> disputed = new TreeSet<>();
    members.forEach(
        (who, trials) ->
            columns(who.get(0), who.get(1))
                .forEach(
                    (name, value) -> {
                      List<String> cells =
                          all.computeIfAbsent(
                              name, key -> new ArrayList<>(Collections.nCopies(table.size(), "")));
                      for (int trial : trials) {
                        if (cells.get(trial).isEmpty()) {
                          cells.set(trial, value);
                        } else if (!cells.get(trial).equals(value)
                            && Text.parse(cells.get(trial)) != Text.parse(value)) {
                          disputed.add(name);
                        }
                      }
                    }));
    if (!disputed.isEmpty()) {
      progress.warn(
          "Its trials and the table of participants disagree on "
              + Faults.some(disputed)
              + ". The trials' values are used; to use the table's, give its column another heading.");
    }
    return new TrialTable(all, table.classes());
  }

  private Map<String, String> columns(String who, String visit) {
    Map<String, String> cells = new LinkedHashMap<>();
    tables.forEach(table -> cells.putAll(table.cells(who, visit)));
    cells.putAll(stated);
    return cells;
  }

  private void warnIfUnlisted(Collection<List<String>> people, Progress progress) {
    for (PeopleTable table : tables) {
      List<String> missing =
          people.stream()
              .filter(who -> !table.lists(who.get(0), who.get(1)))
              .map(who -> table.rowName(who.get(0), who.get(1)))
              .distinct()
              .toList();
      if (!missing.isEmpty()) {
        progress.warn(
            FileNames.name(table.file()) + " has no row for " + Faults.some(missing) + ".");
      }
    }
  }
}
