package org.erplens.study.prepare;

import java.io.File;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.UserError;
import org.erplens.io.Formats;
import org.erplens.io.array.NpzWriter;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;

/** Writes scaleograms that may be larger than memory. */
public final class ScaleogramFiles {
  private static final double PART_BYTES = 16e6;

  private ScaleogramFiles() {}

  /** Attributions whose planes are computed as they are read. Only an .npz file is streamed. */
  public static void write(Attribution computed, Path file, int threads, Progress progress) {
    Scaleograms all = (Scaleograms) computed.values();
    double trialBytes = 4.0 * all.rows() * all.time().samples();
    requireDiskSpace(
        file,
        trialBytes * all.count(),
        "Reduce the count in --freqs, or choose fewer trials with --select.");
    if (canStream(file)) {
      int size = (int) Math.max(1, PART_BYTES / trialBytes);
      Iterator<Attribution> parts =
          IntStream.iterate(0, from -> from < all.count(), from -> from + size)
              .mapToObj(
                  from ->
                      computed.withValues(
                          held(all, from, Math.min(all.count(), from + size), threads, progress)))
              .iterator();
      try (Prefetcher<Attribution> ahead = new Prefetcher<>(parts)) {
        NpzWriter.writeInParts(file, all.count(), ahead, progress);
      }
    } else if (3 * trialBytes * all.count() > Runtime.getRuntime().maxMemory()) {
      throw UserError.in(
          file,
          "The attributions need "
              + Math.round(trialBytes * all.count() / 1e6)
              + " MB, which is too much to hold in memory.",
          "Write an .npz file, which is streamed, or reduce the count in --freqs.");
    } else {
      Formats.write(
          computed.withValues(held(all, 0, all.count(), threads, progress)), file, progress);
    }
  }

  static boolean canStream(Path file) {
    return Text.lower(file.toString()).endsWith(".npz");
  }

  private static Scaleograms held(
      Scaleograms all, int from, int to, int threads, Progress progress) {
    int channels = all.channels().size();
    AtomicInteger done = new AtomicInteger(from * channels);
    List<float[]> planes =
        Workers.map(
            threads,
            (to - from) * channels,
            plane -> {
              progress.checkCancelled();
              progress.advance(
                  "Splitting over frequency", done.incrementAndGet(), all.planes().size());
              return all.planes().get(from * channels + plane);
            });
    return new Scaleograms(
        planes,
        all.time(),
        all.frequenciesHz(),
        all.unit(),
        all.channels(),
        all.table().select(IntStream.range(from, to).toArray()),
        all.history());
  }

  static void requireDiskSpace(Path file, double bytes, String remedy) {
    File folder = file.toAbsolutePath().toFile().getParentFile();
    while (folder != null && !folder.exists()) {
      folder = folder.getParentFile();
    }
    long free = folder == null ? 0 : folder.getUsableSpace();
    // Some network drives answer 0 for "unknown".
    if (free > 0 && free < bytes) {
      throw UserError.in(
          file,
          "It would take "
              + Math.round(bytes / 1e6)
              + " MB, and the disk has "
              + free / 1_000_000
              + " MB free.",
          remedy);
    }
  }
}
