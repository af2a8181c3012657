package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.erplens.Cli;
import org.erplens.data.UserError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing over files that are there. */
class ReplacingTest {
  @TempDir Path folder;

  /** Starts to write the file that it is given, says so, and waits to be killed. */
  public static void main(String[] arguments) {
    WholeFile.write(
        Path.of(arguments[0]),
        out -> {
          System.out.println();
          System.in.read();
        });
  }

  @ParameterizedTest
  @CsvSource({
    "convert,binary.vhdr",
    "convert,other.npz",
    "clean,apart.set",
    "epoch,inside.set",
    "superlet,other.npz"
  })
  void aFileOfAnotherProgramIsKeptUnlessOverwritingIsAllowed(String command, String name)
      throws IOException {
    Path input = Oddball.write(Oddball.recording(1), folder.resolve("in.npz"));
    Path raw = Samples.copy(name, folder);
    assertThat(Cli.refusal(command, "--input", input, "--output", raw))
        .contains(name, "--overwrite");
    assertThat(raw).hasSameBinaryContentAs(Samples.path(name));
    Cli.ok(command, "--input", input, "--output", raw, "--overwrite");
    Cli.ok(command, "--input", input, "--output", raw);
  }

  @Test
  void theSamplesOfAnotherHeaderAreKeptAndOurOwnImageIsReplaced() throws IOException {
    Path input = Samples.path("plus.edf");
    Files.writeString(folder.resolve("out.eeg"), "raw");
    assertThat(Cli.refusal("convert", "--input", input, "--output", folder.resolve("out.vhdr")))
        .contains("out.eeg");
    Cli.ok(
        "convert",
        "--input",
        input,
        "--output",
        Oddball.write(Oddball.recording(1), folder.resolve("out.tif")));
  }

  @ParameterizedTest
  @CsvSource({"set,set", "vhdr,vmrk"})
  void aFailureAfterTheSamplesLeavesTheOldOnes(String ending, String blocked) throws IOException {
    Path file = Oddball.write(Oddball.recording(1), folder.resolve("out." + ending));
    Path samples = Formats.filesWritten(file).get(1);
    byte[] before = Files.readAllBytes(samples);
    Files.delete(folder.resolve("out." + blocked));
    Files.createDirectory(folder.resolve("out." + blocked));
    assertThatThrownBy(() -> Oddball.write(Oddball.recording(2), file))
        .isInstanceOf(UserError.class);
    assertThat(samples).hasBinaryContent(before);
    assertThat(folder).isDirectoryNotContaining("glob:**.part");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @DisabledOnOs(OS.WINDOWS)
  void aKilledProgramsPartGoesAtOnceOrWithTheNextWrite(boolean forcibly) throws Exception {
    Path file = folder.resolve("out.npz");
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                ReplacingTest.class.getName(),
                file.toString())
            .start();
    assertThat(writer.getInputStream().read()).isEqualTo('\n');
    Oddball.write(Oddball.recording(1), file);
    assertThat(folder).isDirectoryContaining("glob:**.part");
    assertThat(forcibly ? writer.toHandle().destroyForcibly() : writer.toHandle().destroy())
        .isTrue();
    writer.waitFor();
    if (forcibly) {
      Oddball.write(Oddball.recording(1), file);
    }
    assertThat(folder.toFile().list()).containsExactly("out.npz");
  }
}
