package org.erplens.io;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.util.Text;

/**
 * Notices by their names the files that hold one recording at several stages of processing, or in
 * several formats. As runs or as people, each would give the other's test trials to training.
 */
final class Stages {
  // No word of two letters, since those are people's initials.
  private static final String WORD =
      "(?i:raw|orig(inal)?|eeg|filt(er(ed)?)?|clean(ed)?|(post|pre)?ica|pruned|(pre)?proc(essed)?|prep|resamp(led)?|downsampled|reref(erenced)?|interp(olated)?|corrected|rej(ected)?|t?sss|elist|bins|with|epo(ch(s|ed)?)?|seg(mented)?)";
  private static final Pattern IN_NAME =
      Pattern.compile(
          "_(proc|desc)-[^_]+|(^|[-_ .])(?<!task-|acq-|ses-|sub-)" + WORD + "(?=$|[-_ .])");
  private static final Pattern FOLDER =
      Pattern.compile("(\\d+[-_ .])?([-_ ]?" + WORD + ")+([-_ ]?(?i:data))?|derivatives");
  private static final List<String> EXPORTS =
      List.of(
          ".set", ".fif", ".fif.gz", ".mat", ".npz", ".npy", ".tif", ".tiff", ".csv", ".tsv",
          ".txt");
  // ERP Lens cannot tell what another program did, so it starts from the least processed.
  private static final Comparator<Path> EARLIEST_FIRST =
      Comparator.comparingLong(Stages::steps)
          .thenComparing(file -> FileNames.stem(file).matches("(?i).*[-_ .](epo|seg)[a-z]*"))
          .thenComparing(file -> FileNames.endsWith(file, EXPORTS));

  private Stages() {}

  /**
   * Of each recording's files, all but the least processed, with a warning.
   *
   * @param files absolute paths
   * @param given those that the user named one by one, which are never left out
   */
  static Set<Path> surplus(Collection<Path> files, Set<Path> given, Progress progress) {
    Map<String, List<Path>> byRecording = new LinkedHashMap<>();
    files.forEach(
        file -> byRecording.computeIfAbsent(recording(file), key -> new ArrayList<>()).add(file));
    Set<Path> surplus = new HashSet<>();
    List<String> pairs = new ArrayList<>();
    for (List<Path> stages : byRecording.values()) {
      stages.sort(
          Comparator.comparing((Path file) -> !given.contains(file)).thenComparing(EARLIEST_FIRST));
      for (Path later : stages.subList(1, stages.size())) {
        String name =
            FileNames.folder(later).equals(FileNames.folder(stages.get(0)))
                ? FileNames.name(later)
                : later.toString();
        if (given.contains(later)) {
          progress.warn(
              stages.get(0)
                  + " and "
                  + name
                  + " may be one recording in two formats, or at two stages of processing. Its trials would then be both trained and tested on; give only one of them.");
        } else {
          surplus.add(later);
          pairs.add(name + " (for " + FileNames.name(stages.get(0)) + ")");
        }
      }
    }
    if (!pairs.isEmpty()) {
      progress.warn(
          "By their names, some files hold one recording in two formats or at two stages of processing, and only the least processed was taken. Left out: "
              + Faults.some(pairs)
              + ". To choose others, give the files themselves as --input.");
    }
    return surplus;
  }

  /**
   * A path without the folders at its start that are named after a stage, and so are no subject.
   */
  static Path belowStage(Path path) {
    return path.getNameCount() > 1 && FOLDER.matcher(path.getName(0).toString()).matches()
        ? belowStage(path.subpath(1, path.getNameCount()))
        : path;
  }

  /** The path without any word for a stage. */
  private static String recording(Path file) {
    return folders(file)
            .filter(FOLDER.asMatchPredicate().negate())
            .collect(Collectors.joining("/", "", "/"))
        + IN_NAME.matcher(FileNames.stem(file)).replaceAll("").replaceFirst("^[-_ .]+", "");
  }

  private static long steps(Path file) {
    return Stream.concat(
            folders(file).filter(FOLDER.asMatchPredicate()),
            IN_NAME.matcher(FileNames.stem(file)).results().map(MatchResult::group))
        .filter(word -> !word.matches("(?i)[^a-z]*((raw|orig(inal)?|eeg|data)[-_ ]?)+"))
        .count();
  }

  /** In BIDS, the folder within derivatives is named after the program. */
  private static Stream<String> folders(Path file) {
    return Text.split(
        FileNames.folder(file)
            .toString()
            .replace(File.separatorChar, '/')
            .replaceFirst("/derivatives/[^/]+(?=/sub-)", "/derivatives"),
        '/')
        .stream();
  }
}
