package org.erplens.study.review;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.erplens.data.ComponentRemoval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.io.marks.Mark;
import org.erplens.io.marks.MarkFile;
import org.erplens.io.marks.Marking;
import org.erplens.signal.repair.IndependentComponents;
import org.erplens.study.prepare.Experiment;
import org.jspecify.annotations.Nullable;

/**
 * One file that is being marked. Each edit is saved at once, after those that others have saved
 * meanwhile.
 */
public final class MarkedFile {
  private final Source source;
  private final Path path;
  private final Signals unmarked;
  private List<Mark> marks;
  private @Nullable Signals described;

  /**
   * Reads the file and its marks, which can be listed and taken back even if they no longer fit.
   */
  public MarkedFile(Source source, Progress progress) {
    if (source.path() == null || Experiment.of(source).isPresent()) {
      throw UserError.of(
              "Marks are kept beside a recording's own file.", "Give that file as the --input.")
          .at(source.place());
    }
    this.source = source;
    path = source.path();
    unmarked = source.content().readUnmarked(progress);
    marks = MarkFile.read(path, unmarked);
  }

  public Source source() {
    return source;
  }

  public synchronized List<Mark> marks() {
    return marks;
  }

  /**
   * The data with the marks in their events, channels and table, but with all their samples and
   * trials.
   */
  public synchronized Signals described() {
    if (described == null) {
      described = describe(marks);
    }
    return described;
  }

  /** Adds an edit, unless the very same has been made and there is nothing left for it to do. */
  public synchronized void add(Mark mark) {
    save(before -> with(mark, before));
  }

  private List<Mark> with(Mark mark, List<Mark> before) {
    List<Mark> after = Stream.concat(before.stream(), Stream.of(mark)).toList();
    Signals old = describe(before);
    boolean idle;
    try {
      ComponentRemoval removal = mark.components();
      idle =
          removal == null
              ? Marking.described(List.of(mark), old).equals(old)
              : Marking.components(before)
                  .filter(now -> Arrays.deepEquals(now.filters(), removal.filters()))
                  .isPresent();
    } catch (UserError error) {
      if (!before.contains(mark)) {
        throw error.at(source.place());
      }
      idle = true;
    }
    return idle ? before : after;
  }

  /** Takes back the last edit. */
  public synchronized void undo() {
    save(
        before -> {
          if (before.isEmpty()) {
            throw UserError.in(path, "It has no marks.", "There is nothing to undo.");
          }
          return before.subList(0, before.size() - 1);
        });
  }

  /** Decomposes the recording as it is marked now, with no component removed. */
  public IndependentComponents components(int most, int threads, Progress progress) {
    if (!(described() instanceof Recording recording)) {
      throw UserError.in(
          path,
          "Components are chosen in continuous EEG, and these are trials.",
          "Give the recording.");
    }
    return new IndependentComponents(recording, most, threads, progress);
  }

  /** A row for each edit. */
  public Table table() {
    return new Table(
        "Marks",
        List.of("action", "at", "to", "name", "new name", "components"),
        marks().stream()
            .map(
                mark ->
                    List.<Object>of(
                        mark.action().id(),
                        Objects.requireNonNullElse(mark.at(), Double.NaN),
                        Objects.requireNonNullElse(mark.to(), Double.NaN),
                        Objects.toString(mark.name(), ""),
                        Objects.toString(mark.newName(), ""),
                        mark.components() == null ? "" : mark.components().numbers().toString()))
            .toList());
  }

  private void save(UnaryOperator<List<Mark>> change) {
    marks = MarkFile.update(path, unmarked, change);
    described = null;
  }

  private Signals describe(List<Mark> all) {
    try {
      return Marking.described(all, unmarked);
    } catch (UserError error) {
      throw error.at(MarkFile.beside(path).toString());
    }
  }
}
