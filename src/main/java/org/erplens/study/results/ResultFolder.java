package org.erplens.study.results;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.util.Text;

/**
 * The folder of one study, held for writing. The same study started again goes on from its finished
 * folds; another is refused unless it is to overwrite. Files under other names than those of
 * results are never touched.
 */
public final class ResultFolder implements AutoCloseable {

  private static final Pattern RESULTS =
      Pattern.compile(
          "(run|metrics|findings)\\.json|report\\.html|(predictions|trials|trial-table)\\.csv|predictions|models|folds|figures|tables|slurm|erps\\.npz|attributions(-[a-z-]+)?\\.npz");

  private final Path path;
  private final RunRecord run;
  private final boolean overwrite;
  private final FolderLock lock;

  /**
   * Takes the folder for a run.
   *
   * @param shard whether other shards of the same study may write here meanwhile
   */
  public ResultFolder(
      Path path, RunRecord run, boolean overwrite, boolean shard, Progress progress) {
    this.path = path;
    this.run = run;
    this.overwrite = overwrite;
    lock = FolderLock.take(path, shard, () -> setUp(shard, progress), progress);
  }

  /** Refuses a folder that this run may not use, without changing anything. */
  public static void check(Path path, RunRecord run, boolean overwrite) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw UserError.in(
          path, "This is a file, and results need a folder.", "Choose another --output.");
    }
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isWritable(existing)) {
      throw UserError.in(
          path,
          "Nothing may be written here.",
          "Change the folder's permissions, or choose another --output.");
    }
    refuseInputsAmongResults(path, run);
    List<Path> old = results(path);
    if (old.isEmpty() || resumes(path, run, overwrite)) {
      return;
    }
    refuseForeignFolders(path, old);
    if (overwrite) {
      return;
    }
    Optional<RunRecord> earlier = RunRecord.read(path.resolve(RunRecord.FILE));
    throw UserError.in(
        path,
        "This folder holds other results ("
            + earlier
                .map(run::changesFrom)
                .orElseGet(() -> String.valueOf(old.get(0).getFileName()))
            + ").",
        "Choose another --output, or add --overwrite to replace them.");
  }

  /** Whether the folder holds work on this very study, which the run will go on from. */
  public static boolean resumes(Path path, RunRecord run, boolean overwrite) {
    try {
      return RunRecord.read(path.resolve(RunRecord.FILE))
          .filter(
              earlier ->
                  earlier.fingerprint().equals(run.fingerprint())
                      && !(overwrite && earlier.finished()))
          .isPresent();
    } catch (UserError unreadable) {
      return false;
    }
  }

  public Path path() {
    return path;
  }

  /** Marks the results as whole, and only then deletes those that they replace. */
  public void finish() {
    WholeFile.writeText(path.resolve(RunRecord.FILE), Json.text(run.asFinished()));
    new EarlierResults(path).discard();
  }

  /** Deletes a file that only the unfinished study needed. */
  public void discard(Path file) {
    FileTrees.delete(file);
  }

  @Override
  public void close() {
    lock.close();
  }

  private void setUp(boolean shard, Progress progress) {
    check(path, run, overwrite);
    if (!shard) {
      // Files that a killed run was in the middle of writing.
      FileTrees.entries(path).stream()
          .filter(entry -> isResult(entry) || isScratch(entry))
          .forEach(entry -> FileTrees.deleteWhere(entry, ResultFolder::isScratch));
    }
    if (resumes(path, run, overwrite)) {
      return;
    }
    List<Path> old = results(path);
    if (!old.isEmpty()) {
      EarlierResults earlier = new EarlierResults(path);
      earlier.receive(old);
      progress.note(
          "The earlier results stay in " + earlier.path() + " until the new ones are whole.");
    }
    WholeFile.writeText(path.resolve(RunRecord.FILE), Json.text(run));
  }

  /** Overwriting deletes whole subfolders, so it must be plain that ERP Lens made them. */
  private static void refuseForeignFolders(Path path, List<Path> old) {
    EarlierResults earlier = new EarlierResults(path);
    boolean ours =
        Files.exists(path.resolve(RunRecord.FILE)) || Files.exists(path.resolve("report.html"));
    Optional<Path> foreign =
        earlier.isTaken()
            ? Optional.of(earlier.path())
            : old.stream().filter(entry -> !ours && Files.isDirectory(entry)).findFirst();
    if (foreign.isPresent()) {
      throw UserError.in(
          foreign.get(),
          "ERP Lens did not make this, and needs its name for results.",
          "Choose another --output, or move it away.");
    }
  }

  private static void refuseInputsAmongResults(Path path, RunRecord run) {
    if (!Files.isDirectory(path)) {
      return;
    }
    try {
      Path folder = path.toRealPath();
      for (InputFile input : run.inputs()) {
        File file = new File(input.path());
        Path real = file.isAbsolute() && file.exists() ? file.toPath().toRealPath() : folder;
        if (real.startsWith(folder) && !real.equals(folder)) {
          Path top = real.getName(folder.getNameCount());
          if (isResult(top) || top.toString().equals(EarlierResults.FOLDER)) {
            throw UserError.in(
                real,
                "This input lies where results would be written, and inputs are never overwritten.",
                "Choose another --output.");
          }
        }
      }
    } catch (IOException failure) {
      throw UserError.io(path, failure);
    }
  }

  private static List<Path> results(Path path) {
    return FileTrees.entries(path).stream()
        .filter(ResultFolder::isResult)
        .sorted(Comparator.comparing(entry -> entry.endsWith(RunRecord.FILE)))
        .toList();
  }

  private static boolean isResult(Path entry) {
    // Some file systems ignore case, and there Figures would be written into as figures.
    return RESULTS.matcher(Text.lower(String.valueOf(entry.getFileName()))).matches();
  }

  private static boolean isScratch(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith(".") && name.endsWith(WholeFile.UNFINISHED);
  }
}
