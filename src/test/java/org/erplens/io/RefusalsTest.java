package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.erplens.Cli;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.parse.Limits;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;

class RefusalsTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "edf", "bdf", "gdf", "vhdr", "set", "mat", "fif", "fif.gz", "xdf", "npz", "npy", "csv",
        "docx"
      })
  void missingEmptyAndForeignFilesAreNamed(String ending) throws IOException {
    Path file = folder.resolve("run." + ending);
    assertThat(Cli.refusal("info", "--input", file)).contains(file + ": There is no such file");
    Files.createFile(file);
    assertThat(Cli.refusal("info", "--input", file)).contains(file + ": The file is empty");
    Files.writeString(file, "<html>Please log in to download this file.</html>\n".repeat(20));
    assertThat(Cli.refusal("info", "--input", file))
        .contains(file.toString())
        .containsPattern("This is not|no table|no format");
  }

  @ParameterizedTest
  @CsvSource({
    "plus.edf, plus.edf, 1, 200, 1 s of 3 s are missing",
    "biosemi.bdf, biosemi.bdf, 1501, 100, 2 s of 3 s are missing",
    "second.gdf, second.gdf, 100, 200, 1 s of 3 s are missing",
    "binary.vhdr, binary.eeg, 81, 289, 0.11 s of 3 s are missing",
    "vector.vhdr, vector.eeg, 38, 290, 0.1 s of 3 s are missing",
    "text.vhdr, text.eeg, 8, 299, 0.01 s of 3 s are missing",
    "apart.set, apart.fdt, 17, 298, 0.02 s of 3 s are missing",
    "streams.xdf, streams.xdf, 18, 298, lacks 18 bytes",
    "annotated_raw.fif, annotated_raw.fif, 76, 298, lacks 20 bytes",
    "headband.csv, headband.csv, 12, 299, last line is incomplete"
  })
  void dataThatEndEarlyAreReadWithAWarning(
      String name, String data, int lostBytes, int length, String warning) throws IOException {
    Path file = Samples.copy(name, folder);
    Samples.cut(folder.resolve(data), lostBytes);
    Samples.assertSamples(Samples.recording(file, log), length);
    assertThat(log.warnings()).anySatisfy(text -> assertThat(text).contains(name, warning));
  }

  @Test
  void aRecordCountOfMinusOneIsTakenFromTheSize() throws IOException {
    Path file = Samples.copy("plus.edf", folder);
    Samples.overwrite(file, 236, "-1");
    Samples.cut(file, 40);
    Samples.assertSamples(Samples.recording(file, log), 200);
    assertThat(log.warnings()).singleElement().asString().contains("lacks 40 bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lab.mat", "inside.set", "hdf5.set", "other.npz", "bare.npy"})
  void aCutOffContainerIsRefused(String name) throws IOException {
    Path file = Samples.copy(name, folder);
    Samples.cut(file, (int) Files.size(file) / 2);
    assertThat(Cli.refusal("info", "--input", file, "--rate", 100)).contains(name, "cut off");
  }

  @Test
  void aChangedByteInAnArchiveIsNoticed() throws IOException {
    Path file = Samples.copy("epochs.npz", folder);
    Samples.overwrite(file, 400, "12");
    assertThat(Cli.refusal("info", "--input", file)).contains("checksum");
  }

  @Test
  void nanStaysInItsPlaceUnlessTheChannelIsBad() {
    Recording recording = Samples.recording(Samples.path("plus.edf"));
    recording.samples()[300 + 150] = Float.NaN;
    Path file = folder.resolve("holes.npz");
    Formats.write(recording, file, Progress.NONE);
    assertThat(Samples.recording(file).row(1)[150]).isNaN();
    Formats.write(
        recording.withChannels(
            recording.channels().stream().map(channel -> channel.withBad(true)).toList()),
        file,
        Progress.NONE);
    assertThat(Samples.recording(file, log).row(1)[150]).isZero();
    assertThat(log.warnings()).singleElement().asString().contains("NaN", "Cz");
  }

  @Test
  void aHeadersWordAllocatesNothing() throws IOException {
    Path edf = Samples.copy("plus.edf", folder);
    Samples.overwrite(edf, 236, "99999999");
    assertThat(Samples.recording(edf).length()).isEqualTo(300);
    Samples.overwrite(edf, 252, "9999");
    assertThat(Cli.refusal("info", "--input", edf)).contains("9999 channels", "4096");
    Path npy = Samples.copy("bare.npy", folder);
    Samples.overwrite(
        npy,
        Files.readString(npy, StandardCharsets.ISO_8859_1).indexOf("(300"),
        "(99999999, 5), }");
    assertThat(Cli.refusal("info", "--input", npy)).contains("shorter than its header says");
  }

  @Test
  void archivesThatSwellAreRefused() throws IOException {
    byte[] zeros = new byte[Limits.TEXT_BYTES + 1];
    Path zip = folder.resolve("swollen.npz");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("data.npy"));
      out.write(zeros);
    }
    Path gzip = folder.resolve("swollen.fif.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
      out.write(zeros);
    }
    assertThat(Cli.refusal("info", "--input", zip)).contains("limit of 200 times");
    assertThat(Cli.refusal("info", "--input", gzip)).contains("limit of 200 times");
  }

  @Test
  void deepNestingIsRefused() throws IOException {
    Path deep = Files.createDirectories(folder.resolve("tree" + "/a".repeat(40)));
    Samples.copy("plus.edf", deep);
    assertThat(Cli.refusal("info", "--input", folder)).contains("32 levels");
    Array nested = Mat5.newScalar(1);
    for (int level = 0; level < 40; level++) {
      nested = Mat5.newCell(1, 1).set(0, nested);
    }
    Path file = folder.resolve("deep.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray("data", nested), file.toFile());
    assertThat(Cli.refusal("info", "--input", file)).contains("32 levels");
  }

  @Test
  void anOversizedHeaderIsRefused() throws IOException {
    Path file = Samples.copy("binary.vhdr", folder);
    try (RandomAccessFile grown = new RandomAccessFile(file.toFile(), "rw")) {
      grown.setLength(Limits.TEXT_BYTES + 1L);
    }
    assertThat(Cli.refusal("info", "--input", file)).contains("larger than 64 MB");
  }

  @Test
  void allUnreadableFilesAreNamedAtOnceOrSkipped() throws IOException {
    Samples.copy("plus.edf", folder);
    Files.createFile(folder.resolve("empty.csv"));
    Files.writeString(folder.resolve("wrong.npz"), "not an archive");
    assertThat(Cli.refusal("info", "--input", folder))
        .contains("2 of 3", "empty.csv", "wrong.npz", "--skip-unreadable");
    Cli skipped = Cli.ok("info", "--input", folder, "--skip-unreadable");
    assertThat(skipped.err()).contains("empty.csv", "wrong.npz");
    assertThat(skipped.out()).contains("plus.edf").doesNotContain("wrong.npz");
  }

  @Test
  void noInputIsOverwrittenNotEvenACompanion() throws IOException {
    Path header = Samples.copy("binary.vhdr", folder);
    assertThat(Cli.refusal("convert", "--input", header, "--output", header))
        .contains("never overwritten");
    Path renamed = Files.move(header, folder.resolve("renamed.vhdr"));
    assertThat(Cli.refusal("convert", "--input", renamed, "--output", header))
        .contains("binary.eeg", "never overwritten");
    assertThat(folder.resolve("binary.eeg")).hasSameBinaryContentAs(Samples.path("binary.eeg"));
  }

  /** The timeout only ends what would otherwise never return. */
  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void hdf5ChunksOfNoSizeAreRefused() throws IOException {
    Path file = Samples.copy("hdf5.set", folder);
    // The layout of the samples: chunks of 32 by 4 numbers of 8 bytes.
    int layout =
        Files.readString(file, StandardCharsets.ISO_8859_1).indexOf(" \0\0\0\4\0\0\0\10\0\0\0");
    Samples.overwrite(file, layout + 4, "\0");
    assertThat(Cli.refusal("info", "--input", file)).contains("hdf5.set", "chunks of no size");
  }
}
