package org.erplens.io.parse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** The parts of a file's name, and the files beside it. */
public final class FileNames {
  private static final Pattern ENDING = Pattern.compile("(?i)\\.[a-z][a-z0-9]{0,5}(\\.gz)?$");

  private FileNames() {}

  /** The name without its folder. */
  public static String name(Path file) {
    Path name = file.getFileName();
    return name == null ? "" : name.toString();
  }

  /** The name without its folder and ending. */
  public static String stem(Path file) {
    return ENDING.matcher(name(file)).replaceFirst("");
  }

  /** Whether the name has one of the lower-case endings, in any letter case. */
  public static boolean endsWith(Path file, List<String> endings) {
    return endings.stream().anyMatch(Text.lower(name(file))::endsWith);
  }

  /** The same path with another ending. */
  public static Path withEnding(Path file, String ending) {
    return file.resolveSibling(stem(file) + ending);
  }

  /** What a folder holds, in natural order, without hidden files. */
  public static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !name(entry).startsWith("."))
          .sorted(Comparator.comparing(FileNames::name, Text.NATURAL_ORDER))
          .toList();
    }
  }

  /** The folder that holds a file. */
  public static Path folder(Path file) {
    Path parent = file.getParent();
    return parent == null ? Path.of("") : parent;
  }

  /**
   * The file beside another that has the first of these names to exist, in any letter case. Folders
   * in a name are ignored, so that a header cannot point outside its own.
   */
  public static Optional<Path> beside(Path file, String... names) throws IOException {
    List<Path> siblings;
    try (Stream<Path> entries = Files.list(folder(file))) {
      siblings = entries.sorted().toList();
    }
    for (String given : names) {
      String wanted =
          given.substring(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1);
      Optional<Path> found =
          siblings.stream()
              .filter(
                  sibling -> name(sibling).equalsIgnoreCase(wanted) && Files.isRegularFile(sibling))
              .min(Comparator.comparing(sibling -> !name(sibling).equals(wanted)));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * The file that a header points to. Files are often renamed while the header keeps the old name,
   * so its namesake with the stated ending, or one of the given ones, will also do.
   */
  public static Optional<Path> findCompanion(Path header, String stated, String... endings)
      throws IOException {
    Optional<Path> named = beside(header, stated);
    return named.isPresent() ? named : namesake(header, stated, endings);
  }

  /**
   * As {@link #findCompanion}, for a file that must exist; says so if it is not the obvious one.
   */
  public static Path companion(Path header, String stated, Progress progress, String... endings)
      throws IOException {
    Path found =
        findCompanion(header, stated, endings)
            .orElseThrow(
                () ->
                    UserError.of(
                        "It needs the file "
                            + Faults.quote(stated.isEmpty() ? stem(header) + endings[0] : stated)
                            + ", which is not beside it.",
                        "Put that file into the same folder."));
    Optional<Path> namesake = namesake(header, stated, endings);
    if (beside(header, stated).isEmpty()) {
      progress.note(
          "The file "
              + Faults.quote(stated)
              + " that "
              + name(header)
              + " names is not there, so "
              + name(found)
              + " was read.");
    } else if (namesake.isPresent() && !name(namesake.get()).equalsIgnoreCase(name(found))) {
      progress.warn(
          "It points to "
              + name(found)
              + ", which was read, although "
              + name(namesake.get())
              + " lies beside it too.");
    }
    return found;
  }

  private static Optional<Path> namesake(Path header, String stated, String... endings)
      throws IOException {
    Stream<String> own =
        stated.contains(".") ? Stream.of(stated.substring(stated.lastIndexOf('.'))) : Stream.of();
    return beside(
        header,
        Stream.concat(own, Stream.of(endings))
            .map(ending -> stem(header) + ending)
            .toArray(String[]::new));
  }
}
