package org.erplens.io;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.io.parse.FileNames;

/**
 * Files that are written under hidden names until all of them are whole. If Java is told to stop,
 * they are deleted.
 */
final class Unfinished implements Closeable {
  // Also the lock that keeps Java from stopping between one rename and the next.
  private static final Set<Unfinished> OPEN = new HashSet<>();
  private static boolean stopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Unfinished::abandonAll));
  }

  private record Move(Path from, Path to) {}

  private final List<Move> parts = new ArrayList<>();

  /** Deletes what a killed program left when it wrote this file. */
  static void sweep(Path file) {
    Pattern own =
        Pattern.compile(
            Pattern.quote(prefix(file)) + "(\\d{1,18})-.*" + Pattern.quote(WholeFile.UNFINISHED));
    for (File other :
        Objects.requireNonNullElse(
            FileNames.folder(file.toAbsolutePath()).toFile().listFiles(), new File[0])) {
      Matcher name = own.matcher(other.getName());
      if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
        other.delete();
      }
    }
  }

  OutputStream open(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    if (!Files.isDirectory(FileNames.folder(target))) {
      Files.createDirectories(FileNames.folder(target));
    }
    synchronized (OPEN) {
      requireRunning();
      OPEN.add(this);
      Move part = new Move(hidden(target), target);
      parts.add(part);
      return Files.newOutputStream(part.from());
    }
  }

  /**
   * Gives the files their names. Of several, the old ones step aside first, last first, and come
   * back if a rename fails.
   */
  void finish() throws IOException {
    Deque<Move> moves = new ArrayDeque<>(parts);
    List<Move> aside =
        parts.stream()
            .map(Move::to)
            .filter(old -> parts.size() > 1 && Files.exists(old))
            .map(old -> new Move(old, hidden(old)))
            .toList();
    aside.forEach(moves::addFirst);
    Deque<Move> done = new ArrayDeque<>();
    synchronized (OPEN) {
      requireRunning();
      try {
        for (Move move : moves) {
          Files.move(move.from(), move.to(), StandardCopyOption.ATOMIC_MOVE);
          done.push(move);
        }
      } catch (IOException failure) {
        for (Move move : done) {
          Files.move(move.to(), move.from(), StandardCopyOption.ATOMIC_MOVE);
        }
        throw failure;
      }
      for (Move old : aside) {
        Files.delete(old.to());
      }
    }
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      OPEN.remove(this);
      parts.forEach(part -> part.from().toFile().delete());
    }
  }

  private static void abandonAll() {
    synchronized (OPEN) {
      stopping = true;
      List.copyOf(OPEN).forEach(Unfinished::close);
    }
  }

  private static void requireRunning() throws IOException {
    if (stopping) {
      throw new IOException("The program was told to stop");
    }
  }

  private static Path hidden(Path file) {
    return file.resolveSibling(
        prefix(file)
            + ProcessHandle.current().pid()
            + "-"
            + UUID.randomUUID()
            + WholeFile.UNFINISHED);
  }

  /** The name itself may leave no room for more. */
  private static String prefix(Path file) {
    return "." + Integer.toHexString(FileNames.name(file).hashCode()) + "-";
  }
}
