package org.erplens.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.bids.BidsName;
import org.erplens.io.fif.FifAverages;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;

/** Finds the recordings in a folder, among everything else that lies there. */
final class Folders {
  private static final List<String> NOT_RAW_IN_BIDS =
      List.of("derivatives", "sourcedata", "code", "stimuli", "phenotype");

  private final List<Path> recordings = new ArrayList<>();
  private final List<String> doubtful = new ArrayList<>();
  private final List<Path> parts = new ArrayList<>();
  private final List<String> otherKinds = new ArrayList<>();
  private final List<Path> otherModalities = new ArrayList<>();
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
    // A data set of MEG may have its EEG within those files.
    if (search.recordings.stream()
        .noneMatch(
            file ->
                BidsName.ofData(file).filter(name -> name.suffix().equals("eeg")).isPresent())) {
      search.recordings.addAll(search.otherModalities);
    } else if (!search.otherModalities.isEmpty()) {
      progress.note(
          "In "
              + root
              + ", only the _eeg files were taken, and not "
              + Faults.some(search.otherModalities.stream().map(FileNames::name).toList())
              + ".");
    }
    // Beside recordings or epochs, MNE's averages would count the same trials twice.
    if (search.recordings.isEmpty()) {
      search.doubtful.stream()
          .map(root::resolve)
          .filter(FifAverages::isNamed)
          .forEach(search.recordings::add);
    }
    search.otherKinds.forEach(progress::warn);
    List<String> orphans =
        search.parts.stream()
            .filter(part -> !search.isUsed(part))
            .map(part -> root.relativize(part).toString())
            .toList();
    if (!orphans.isEmpty()) {
      progress.warn(
          "In "
              + root
              + ", these look like recordings, but lack their header or a BIDS name, and were left out: "
              + Faults.some(orphans)
              + ".");
    }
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
        if (!Files.isDirectory(entry) || Formats.isRecordingFolder(entry)) {
          if (!name.equals("erps.npz") || !isResults(folder)) {
            consider(entry, inBids || bidsRoot);
          }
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

  private void consider(Path file, boolean inBids) throws IOException {
    sawSidecars |= FileNames.name(file).endsWith("_eeg.json");
    if (FileNames.stem(file)
        .matches(
            "(?i)(readme|licen[cs]e|changes|notes?|participants|(.*[._ -])?truth)([._ -].*)?")) {
      return;
    }
    FormatReader reader = Formats.readerFor(file).orElse(null);
    Optional<UserError> refusal = OtherFormats.refusal(file);
    Optional<BidsName> bids = BidsName.ofData(file);
    String suffix = bids.map(BidsName::suffix).orElse("");
    if (refusal.isPresent()) {
      otherKinds.add("Left out " + file + ". " + refusal.get().getMessage());
    } else if (reader == null) {
      if (FileNames.endsWith(file, List.of(".eeg", ".fdt"))) {
        parts.add(file);
      }
    } else if (suffix.matches(
            "events|channels|electrodes|scans|sessions|beh|physio|stim|motion|optodes|headshape")
        || (inBids && bids.isEmpty() && FileNames.endsWith(file, List.of(".tsv")))) {
      return;
    } else if (!Formats.isRecording(reader, file)) {
      if (!inBids || bids.isPresent()) {
        doubtful.add(root.relativize(file).toString());
      }
    } else if (inBids && bids.isEmpty()) {
      parts.add(file);
    } else {
      (suffix.matches("meg|ieeg|emg|nirs") || (inBids && !suffix.equals("eeg"))
              ? otherModalities
              : recordings)
          .add(file);
    }
  }

  /** Whether a file serves a recording beside it, as a table of events does. */
  private boolean isUsed(Path file) {
    // The namesake is nearly always the one, and asking a header for its companions takes time.
    return Stream.concat(recordings.stream(), otherModalities.stream())
        .filter(recording -> FileNames.folder(recording).equals(FileNames.folder(file)))
        .sorted(
            Comparator.comparing(
                recording -> !FileNames.stem(recording).equals(FileNames.stem(file))))
        .anyMatch(
            recording -> new FileContent(recording, ReadSettings.DEFAULT).files().contains(file));
  }

  // The attributions of an earlier run must not become the recordings of this one.
  private static boolean isResults(Path folder) {
    return Files.isRegularFile(folder.resolve("run.json"))
        || (Files.isRegularFile(folder.resolve("report.html"))
            && Files.isRegularFile(folder.resolve("erps.npz")));
  }
}
