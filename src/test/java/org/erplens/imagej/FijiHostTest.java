package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.command.Commands;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.install.Jars;
import org.erplens.io.Formats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.io.location.FileLocation;

/** What Fiji asks of us, as far as it can be tried without it. */
class FijiHostTest {
  @TempDir private Path folder;

  /** Fiji's hook of this name shows nothing but a Dataset. */
  private static ImagePlus interceptFileOpen(Path file) {
    return new EegOpener().open(new FileLocation(file.toFile()));
  }

  @Test
  void anOpenedFileBecomesTheCurrentImageAndADamagedOneIsNotHandedBack() throws IOException {
    Path file = folder.resolve("anna.set");
    Formats.write(Simulated.recording(Simulated.small(1, 20)), file, Progress.NONE);
    try {
      assertThat(interceptFileOpen(file)).isSameAs(WindowManager.getCurrentImage());
    } finally {
      WindowManager.setTempCurrentImage(null);
    }
    Path cut = Files.writeString(folder.resolve("cut.edf"), "0       ");
    assertThat(interceptFileOpen(cut).getProcessor()).isNull();
    assertThatThrownBy(() -> new EegOpener().open(new FileLocation(cut.toFile())))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("cut.edf");
  }

  @Test
  void aScriptReadsOfOptionsByTheirNamesAndPrintsDataInOneLine() {
    Epochs epochs = Simulated.epochs(1, 40);
    assertThatThrownBy(
            () ->
                Commands.create("train")
                    .with("image", epochs)
                    .with("patience", 3)
                    .with("validationShare", 0)
                    .call())
        .hasMessageContainingAll("'patience'", "'validationShare'")
        .hasMessageNotContaining("--");
    assertThat(epochs).hasToString("Epochs: 40 trials, 8 channels, 102 samples at 128 Hz from 0 s");
  }

  @ParameterizedTest
  @CsvSource({
    "com/sun/jna/Native, jna-",
    "org/yaml/snakeyaml/Yaml, snakeyaml-",
    "org/apache/commons/math3/util/FastMath, commons-math3-",
    "org/ejml/simple/SimpleMatrix, ejml-simple-"
  })
  void aMissingClassIsTracedToItsJar(String name, String jar) {
    assertThat(Jars.holding(name)).startsWith(jar);
  }

  @Test
  void aSimulationCanBeRepeatedOverItsOwnMarks() {
    Object[] simulate = {
      "simulate", "--subjects", 1, "--trials", 20, "--montage", 8, "--output", folder
    };
    Cli.ok(simulate);
    Cli.ok(
        "mark", "--input", folder.resolve("sub-01.npz"), "--action", "bad-channel", "--name", "Cz");
    Cli.ok(simulate);
    assertThat(Cli.ok("mark", "--input", folder.resolve("sub-01.npz")).out()).contains("1 mark");
  }
}
