package org.erplens.study.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.erplens.data.UserError;

/** Lists and deletes what a result folder holds. Links are never followed below the root. */
final class FileTrees {
  private FileTrees() {}

  static List<Path> entries(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException failure) {
      throw UserError.io(folder, failure);
    }
  }

  /** Deletes a file, or a folder with all in it. Links are not followed. */
  static void delete(Path root) {
    deleteWhere(root, file -> true);
  }

  static void deleteWhere(Path root, Predicate<Path> doomed) {
    if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
      entries(root).forEach(entry -> deleteWhere(entry, doomed));
    }
    try {
      if (doomed.test(root)) {
        Files.deleteIfExists(root);
      }
    } catch (IOException failure) {
      throw UserError.io(root, failure);
    }
  }
}
