package org.erplens.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.bids.BidsName;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;

/** Finds the recordings in a folder, among everything else that lies there. */
final class Folders {
  private static final List<String> NOT_RAW_IN_BIDS =
      List.of("derivatives", "sourcedata", "code", "stimuli", "phenotype");

  private final List<Path> recordings = new ArrayList<>();
  private final List<String> doubtful = new ArrayList<>();
  private final Set<Path> visited = new HashSet<>();
  private final Path root;
  private final Progress progress;
  private boolean sawSidecars;

  private Folders(Path root, Progress progress) {
    this.root = root;
    this.progress = progress;
  }

  /** At least one recording, in natural order of their paths. */
  static List<Path> recordingsIn(Path root, Progress progress) {
    Folders search = new Folders(root, progress);
    search.enter(root, 0, false);
    if (search.recordings.isEmpty()) {
      throw search.sawSidecars
          ? UserError.in(
              root,
              "It holds BIDS sidecars, but none of the recordings that they describe.",
              "Download the data set's EEG files too.")
          : UserError.in(
              root,
              "It holds no recordings.",
              "Give a folder with files that end in: " + Formats.readableEndings() + ".");
    }
    List<String> unused =
        search.doubtful.stream().filter(name -> !search.isUsed(root.resolve(name))).toList();
    if (!unused.isEmpty()) {
      progress.note(
          "In "
              + root
              + ", these do not look like recordings and were left out: "
              + Faults.some(unused)
              + ". Give one as --input to read it all the same.");
    }
    return search.recordings;
  }

  private void enter(Path folder, int depth, boolean inBids) {
    try {
      Limits.checkNesting(depth);
      if (!visited.add(folder.toRealPath())) {
        return;
      }
      boolean bidsRoot = BidsName.isRoot(folder);
      for (Path entry : FileNames.list(folder)) {
        progress.checkCancelled();
        String name = FileNames.name(entry);
        if (!Files.isDirectory(entry)) {
          consider(entry, inBids || bidsRoot);
        } else if (!name.equals("__MACOSX")
            && !isResults(entry)
            && !(bidsRoot && NOT_RAW_IN_BIDS.contains(name))) {
          enter(entry, depth + 1, inBids || bidsRoot);
        }
      }
    } catch (IOException failure) {
      throw UserError.io(folder, failure);
    } catch (UserError error) {
      throw error.at(folder.toString());
    }
  }

  private void consider(Path file, boolean inBids) {
    sawSidecars |= FileNames.name(file).endsWith("_eeg.json");
    FormatReader reader = Formats.readerFor(file).orElse(null);
    String stem = FileNames.stem(file);
    if (reader == null
        || stem.matches("(?i)(readme|licen[cs]e|changes|notes?|(.*[._ -])?truth)([._ -].*)?")) {
      return;
    }
    Optional<BidsName> bids = BidsName.ofData(file);
    if (bids.isPresent()
        ? bids.get().suffix().matches("events|channels|electrodes|scans|sessions|beh|physio")
        : inBids) {
      return;
    } else if (isRecording(reader, file)) {
      recordings.add(file);
    } else {
      doubtful.add(root.relativize(file).toString());
    }
  }

  /** Whether a file serves a recording beside it, as a table of events does. */
  private boolean isUsed(Path file) {
    return recordings.stream()
        .filter(recording -> FileNames.folder(recording).equals(FileNames.folder(file)))
        .anyMatch(
            recording -> new FileContent(recording, ReadSettings.DEFAULT).files().contains(file));
  }

  private static boolean isRecording(FormatReader reader, Path file) {
    try {
      return !Files.isRegularFile(file) || reader.isRecording(file);
    } catch (IOException | RuntimeException unreadable) {
      // It must be reported, and reading it will say what is wrong.
      return true;
    }
  }

  // The attributions of an earlier run must not become the recordings of this one.
  private static boolean isResults(Path folder) {
    return Files.isRegularFile(folder.resolve("run.json"));
  }
}
