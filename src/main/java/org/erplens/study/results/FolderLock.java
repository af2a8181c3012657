package org.erplens.study.results;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.erplens.data.Progress;
import org.erplens.data.UserError;

/**
 * Keeps other runs out of a result folder. The operating system holds the lock, and drops it when
 * the process ends in any way, so the file that is left behind never blocks anyone.
 */
final class FolderLock implements AutoCloseable {
  static final String FILE = ".lock";

  /** The byte that is held throughout: alone by a whole run, together by shards. */
  private static final int RUNNING = 0;

  /** The byte that shards hold in turn while they look at the folder and set it up. */
  private static final int SETTING_UP = 1;

  /** Closing a second channel to the file would drop this process's lock, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Makes the folder if need be, locks it, and runs {@code setUp} while no other shard does. */
  static FolderLock take(Path folder, boolean shared, Runnable setUp, Progress progress) {
    FolderLock lock = open(folder);
    try {
      lock.acquire(folder, shared, setUp, progress);
      return lock;
    } catch (RuntimeException | Error failure) {
      lock.close();
      throw failure;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    } finally {
      HELD.remove(file);
    }
  }

  private static FolderLock open(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path file = folder.toRealPath().resolve(FILE);
      if (!HELD.add(file)) {
        throw busy(folder);
      }
      try {
        return new FolderLock(
            file,
            FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE));
      } catch (IOException failure) {
        HELD.remove(file);
        throw failure;
      }
    } catch (IOException failure) {
      throw UserError.io(folder, failure);
    }
  }

  private void acquire(Path folder, boolean shared, Runnable setUp, Progress progress) {
    FileLock turn;
    try {
      if (channel.tryLock(RUNNING, 1, shared) == null) {
        throw busy(folder);
      }
      turn = channel.lock(SETTING_UP, 1, false);
    } catch (IOException unsupported) {
      progress.checkCancelled();
      progress.warn(
          "The file system of "
              + folder
              + " has no locks, so see to it that no other run writes there.");
      setUp.run();
      return;
    }
    try (turn) {
      setUp.run();
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
  }

  private static UserError busy(Path folder) {
    return UserError.in(
        folder,
        "Another run is writing to this folder.",
        "Wait until it ends, or choose another --output.");
  }
}
