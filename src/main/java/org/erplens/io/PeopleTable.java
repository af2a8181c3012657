package org.erplens.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.erplens.data.TrialTable;
import org.erplens.io.parse.Faults;
import org.erplens.io.text.TextTable;
import org.erplens.util.Text;

/** A table with a row for each person, or for each person and session, such as participants.tsv. */
final class PeopleTable {
  private static final String[] PERSON = {
    "participant_id", "(participant|subject|subj|sub)([ _-]?id)?", "id"
  };
  private static final String[] SESSION = {"session_id", "(session|ses)([ _-]?id)?"};

  private final Path file;
  private final boolean namesPeople;
  private final boolean bySession;

  /** By the keys of person and session, of which the table may lack either. */
  private final Map<List<String>, Map<String, String>> rows = new LinkedHashMap<>();

  private final Set<String> conflicts = new LinkedHashSet<>();

  /** A subject's own sessions.tsv names no person. */
  PeopleTable(Path file, boolean ofSessions) {
    this.file = file;
    TextTable table = TextTable.read(file, ofSessions ? SESSION : PERSON);
    int person = table.indexOf(PERSON);
    int session = table.indexOf(SESSION);
    List<String> people = table.column(PERSON).stream().map(PeopleTable::key).toList();
    List<String> named = people.stream().filter(name -> !name.isEmpty()).toList();
    namesPeople = person >= 0;
    bySession = session >= 0 && (ofSessions || Set.copyOf(named).size() < named.size());
    List<String> sessions = table.column(SESSION);
    List<List<String>> columns =
        IntStream.range(0, table.headings().size()).mapToObj(table::values).toList();
    for (int row = 0; row < people.size(); row++) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (int column = 0; column < columns.size(); column++) {
        String heading = table.headings().get(column).strip();
        String cell = columns.get(column).get(row).strip();
        if (column != person
            && !(bySession && column == session)
            && !heading.isEmpty()
            && !cell.matches("|NA|NaN|nan|#N/A")) {
          put(
              cells,
              TrialTable.STANDARD.contains(heading) ? "participant_" + heading : heading,
              cell,
              "the heading occurs twice");
        }
      }
      if (!namesPeople || !people.get(row).isEmpty()) {
        Map<String, String> known =
            rows.computeIfAbsent(
                List.of(people.get(row), bySession ? key(sessions.get(row)) : ""),
                key -> new LinkedHashMap<>());
        String place =
            "line "
                + table.lines().get(row)
                + " repeats "
                + table.rows().get(row).get(namesPeople ? person : session);
        cells.forEach((heading, cell) -> put(known, heading, cell, place));
      }
    }
  }

  Path file() {
    return file;
  }

  /** A sentence for each cell that is given twice, with different values. Neither is used. */
  List<String> conflicts() {
    return List.copyOf(conflicts);
  }

  /** Whether it has the row of this person, and of this session if it tells sessions apart. */
  boolean lists(String subject, String session) {
    return rows.containsKey(rowKey(subject, session));
  }

  /** As a message names the row, such as "s01 in session 2". */
  String rowName(String subject, String session) {
    return subject
        + (bySession ? session.isEmpty() ? " without a session" : " in session " + session : "");
  }

  /**
   * The cells that are not empty. Without the session's row, those that all of a person's share.
   */
  Map<String, String> cells(String subject, String session) {
    List<String> wanted = rowKey(subject, session);
    List<Map<String, String>> own =
        rows.entrySet().stream()
            .filter(
                row ->
                    lists(subject, session)
                        ? row.getKey().equals(wanted)
                        : namesPeople && row.getKey().get(0).equals(wanted.get(0)))
            .map(Map.Entry::getValue)
            .toList();
    Map<String, String> cells = new LinkedHashMap<>(own.isEmpty() ? Map.of() : own.get(0));
    own.forEach(row -> cells.entrySet().retainAll(row.entrySet()));
    cells.values().removeIf(String::isEmpty);
    return cells;
  }

  private List<String> rowKey(String subject, String session) {
    return List.of(namesPeople ? key(subject) : "", bySession ? key(session) : "");
  }

  private void put(Map<String, String> cells, String heading, String cell, String place) {
    String earlier = cells.putIfAbsent(heading, cell);
    if (earlier != null && !earlier.equals(cell)) {
      conflicts.add(
          "Its column '"
              + heading
              + "' has both "
              + Faults.quote(earlier)
              + " and "
              + Faults.quote(cell)
              + ", as "
              + place
              + ".");
      cells.put(heading, "");
    }
  }

  /** BIDS puts sub- and ses- before its labels, and a spreadsheet turns 01 into 1. */
  private static String key(String name) {
    return Text.lower(name.strip())
        .replaceFirst("^(sub|ses)-", "")
        .replaceFirst("^0+(?=\\d+$)", "");
  }
}
