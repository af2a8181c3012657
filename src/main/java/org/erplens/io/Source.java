package org.erplens.io;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.jspecify.annotations.Nullable;

/**
 * One recording or set of trials of a study, not yet read. Within a study, no two sources agree in
 * experiment, subject, session and run.
 *
 * @param name for messages and tables: the path below the input folder, or an image's title
 * @param path the file, or null for data in memory
 * @param session empty if unknown, as {@code experiment} is
 * @param columns what else is known of the subject or the whole recording, such as group or task
 */
public record Source(
    String name,
    @Nullable Path path,
    String subject,
    String session,
    String run,
    String experiment,
    Map<String, String> columns,
    Content content) {

  /** Where a source's data come from. */
  @FunctionalInterface
  public interface Content {
    Signals read(Progress progress);

    /** The data without the marks that a person has saved beside them. */
    default Signals readUnmarked(Progress progress) {
      return read(progress);
    }

    /** Every file that the data depend on. */
    default List<Path> files() {
      return List.of();
    }
  }

  public Source {
    columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
  }

  /** Data in memory, as the only run of a subject of that name. */
  public static Source of(String name, Signals data) {
    return new Source(name, null, name, "", "1", "", Map.of(), progress -> data);
  }

  /**
   * Reads the data anew. Trials keep their own subject, session, run and experiment; what they lack
   * is filled in from {@link #trialColumns()}.
   *
   * @throws UserError naming the file, if it cannot be read
   */
  public Signals read(Progress progress) {
    return Overrides.changeTrials(content.read(progress), this::identified);
  }

  /** The file, its companions and its sidecars, to be checksummed; none for data in memory. */
  public List<Path> files() {
    return content.files();
  }

  /** The cells that every trial from this source has in the trial table. */
  public Map<String, String> trialColumns() {
    Map<String, String> cells = new LinkedHashMap<>(columns);
    cells.put(TrialTable.SUBJECT, subject);
    cells.put(TrialTable.SESSION, session);
    cells.put(TrialTable.RUN, run);
    cells.put(TrialTable.EXPERIMENT, experiment);
    return cells;
  }

  /** The path as the user gave it, or else the name: what {@link UserError#at} takes. */
  public String place() {
    return path == null ? name : path.toString();
  }

  public Source withIdentity(String newSubject, String newSession, String newRun) {
    return new Source(name, path, newSubject, newSession, newRun, experiment, columns, content);
  }

  /** The same source, read in another way. */
  public Source withContent(Content newContent) {
    return new Source(name, path, subject, session, run, experiment, columns, newContent);
  }

  private Trials identified(Trials trials) {
    Map<String, List<String>> all = new LinkedHashMap<>(trials.table().columns());
    trialColumns()
        .forEach(
            (column, value) -> {
              if (all.getOrDefault(column, List.of()).stream().allMatch(String::isEmpty)) {
                all.put(column, Collections.nCopies(trials.count(), value));
              }
            });
    return trials.withTable(new TrialTable(all, trials.table().classes()));
  }
}
