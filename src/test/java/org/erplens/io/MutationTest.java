package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Origin;
import org.erplens.io.sidecar.EventTable;
import org.erplens.io.sidecar.PositionFile;

/**
 * Damaged files give data or a plain refusal, and never make a reader allocate much. The readers
 * are called directly, without the net that {@link Formats} spreads under those of other labs.
 */
class MutationTest {
  private static final long MOST_ALLOCATED_BYTES = 64 << 20;
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "-1",
          "1e99",
          "99999999",
          "2147483647",
          "NaN",
          "0.0001",
          ",",
          "\"",
          "\n",
          "\0\0\0\0",
          "\u00ff\u00ff\u00ff\u007f",
          "\u007f\u00ff\u00ff\u00ff",
          "\u00ff\u00ff\u00ff\u00ff");

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("mutations");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    empty();
    Files.delete(folder);
  }

  @Provide
  Arbitrary<String> recordings() {
    return Arbitraries.of(
        "plus.edf",
        "gap.edf",
        "biosemi.bdf",
        "first.gdf",
        "second.gdf",
        "binary.vhdr",
        "vector.vhdr",
        "text.vhdr",
        "apart.set",
        "epochs.set",
        "inside.set",
        "hdf5.set",
        "annotated_raw.fif",
        "stim_raw.fif.gz",
        "trials-epo.fif",
        "means-ave.fif",
        "ours_raw.fif",
        "ours-ave.fif",
        "streams.xdf",
        "lab.mat",
        "speller.mat",
        "other.npz",
        "epochs.npz",
        "bare.npy",
        "headband.csv",
        "scan16.cnt",
        "scan32.cnt",
        "seven.dat",
        "eight.cdt",
        "simple.raw",
        "paused.mff",
        "states.dat",
        "fieldtrip.mat");
  }

  @Provide
  Arbitrary<String> sidecars() {
    return Arbitraries.of(
        "cap.loc", "cap.elc", "cap.sfp", "cap.tsv", "cap.ced", "log.csv", "elist.txt");
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 5000, seed = "300", shrinking = ShrinkingMode.OFF)
  void aDamagedRecordingIsReadOrRefused(
      @ForAll("recordings") String name, @ForAll("seeds") long seed) throws IOException {
    Random random = new Random(seed);
    empty();
    Path file = Samples.copy(name, folder);
    FormatReader reader = Formats.readerFor(file).orElseThrow();
    List<Path> files = FileNames.list(Files.isDirectory(file) ? file : folder);
    mutate(files.get(random.nextInt(files.size())), random);
    assertReadOrRefused(
        () ->
            SampleChecks.checked(
                reader.read(file, ReadSettings.atRate(100), Progress.NONE), Progress.NONE));
  }

  @Property(tries = 1000, seed = "300", shrinking = ShrinkingMode.OFF)
  void aDamagedSidecarIsReadOrRefused(@ForAll("sidecars") String name, @ForAll("seeds") long seed)
      throws IOException {
    Path file =
        Files.copy(Samples.path(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
    mutate(file, new Random(seed));
    Recording recording = new Recording(new float[300], 100, Channel.numbered(1), List.of());
    assertReadOrRefused(
        () ->
            name.startsWith("cap")
                ? PositionFile.read(file)
                : EventTable.apply(file, recording, Origin.UNKNOWN, "", Progress.NONE));
  }

  private static void assertReadOrRefused(Callable<Object> reading) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    try {
      assertThat(reading.call()).isNotNull();
    } catch (Exception refusal) {
      assertThat(refusal).isInstanceOfAny(UserError.class, IOException.class);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_ALLOCATED_BYTES);
  }

  private static void mutate(Path file, Random random) throws IOException {
    StringBuilder bytes = new StringBuilder(Files.readString(file, StandardCharsets.ISO_8859_1));
    for (int count = 1 + random.nextInt(3); count > 0 && bytes.length() > 0; count--) {
      // Most of the structure is near the start.
      int at =
          random.nextInt(
              Math.min(
                  bytes.length(),
                  random.nextBoolean() ? 1600 : random.nextBoolean() ? 256 : Integer.MAX_VALUE));
      String number = NUMBERS.get(random.nextInt(NUMBERS.size()));
      switch (random.nextInt(8)) {
        case 0 -> bytes.setLength(at);
        case 1 -> bytes.delete(at, at + 1 + random.nextInt(16));
        case 2 -> bytes.insert(at, number);
        case 3, 4 -> bytes.replace(at / 4 * 4, at / 4 * 4 + number.length(), number);
        case 5 -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ 1 << random.nextInt(8)));
        default -> bytes.setCharAt(at, (char) random.nextInt(256));
      }
    }
    Files.writeString(file, bytes, StandardCharsets.ISO_8859_1);
  }

  private void empty() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
