package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.erplens.Cli;
import org.erplens.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Machines on which libtorch does not load, played by stand-in libraries in a Java of its own. */
@EnabledOnOs(OS.LINUX)
class NoEngineTest {
  @TempDir Path folder;

  /** A small library of Java's under libtorch's names, which asks for this version of glibc. */
  private Path standIns(String glibc) throws IOException {
    Path libraries = Files.createDirectories(folder.resolve("libtorch"));
    String bytes =
        Files.readString(
            Path.of(System.getProperty("java.home"), "lib", "libprefs.so"),
            StandardCharsets.ISO_8859_1);
    for (String name : List.of("c10", "torch_cpu", "torch_cuda", "torch")) {
      Files.writeString(
          libraries.resolve(System.mapLibraryName(name)),
          bytes.replace("GLIBC_2.", glibc),
          StandardCharsets.ISO_8859_1);
    }
    return libraries;
  }

  private static Cli run(List<String> properties, Object... words)
      throws IOException, InterruptedException {
    List<String> options =
        new ArrayList<>(List.of("-DOPT_OUT_TRACKING=true", "-Dai.djl.offline=true"));
    options.addAll(properties);
    return Child.run(Child.line(options, Main.class, words));
  }

  @Test
  void analyzeNamesAnOldGlibcAndWhatItOffersWorks() throws IOException, InterruptedException {
    List<String> old =
        List.of(
            "-DPYTORCH_LIBRARY_PATH=" + standIns("GLIBC_9."),
            "-DPYTORCH_FLAVOR=cpu",
            "-Derplens.home=" + folder);
    Path data = Studies.write(folder);
    Path out = folder.resolve("out");
    Cli refused = run(old, "analyze", "--input", data, "--output", out, "--threads", 2);
    assertThat(refused.exitCode()).as(refused.err()).isEqualTo(2);
    assertThat(refused.err())
        .contains(
            "GLIBC_9.", "too old", "--model toeplitz", "--other-models riemann,lda", "--overwrite")
        .doesNotContain("\tat ");
    Cli offered =
        run(
            old,
            "analyze",
            "--input",
            data,
            "--output",
            out,
            "--model",
            "toeplitz",
            "--other-models",
            "riemann,lda",
            "--overwrite");
    assertThat(offered.exitCode()).as(offered.err()).isZero();
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void aGpuRuntimeThatLoadsButCannotComputeLeavesTheCpu() throws IOException, InterruptedException {
    List<String> home = List.of("-Derplens.home=" + folder);
    Path libraries = standIns("GLIBC_2.");
    Files.writeString(
        libraries.resolve("libcufile_rdma.so.1"), "needs libraries that are not here");
    assertThat(run(home, "doctor", "--libtorch", libraries, "--skip-trial").exitCode()).isZero();
    Cli doctor = run(home, "doctor");
    assertThat(doctor.exitCode()).as(doctor.err()).isZero();
    // The trial got as far as DJL's binding, which finds none of libtorch's functions.
    assertThat(doctor.err())
        .contains("failed its trial", "libdjl_torch")
        .containsPattern("Device +CPU")
        .doesNotContain("cufile");
  }
}
