package org.erplens.library;

import static org.assertj.core.api.Assertions.assertThat;

import groovy.lang.GroovyShell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.erplens.Cli;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java and Groovy in examples/, on two simulated recordings. */
class ExamplesTest {
  @TempDir private Path folder;

  @TestFactory
  Stream<DynamicTest> everyExampleRunsAndPrintsItsResult() throws IOException {
    Cli.ok(
        "simulate",
        "--subjects",
        2,
        "--trials",
        100,
        "--montage",
        8,
        "--rate",
        128,
        "--effect",
        3,
        "--output",
        folder);
    Map<String, String> printed =
        Map.of(
            "RecordingToAttributions.java", "recording: (0\\.[7-9]|1\\.0)",
            "EpochsFromImgLib2.java", "(?s)300 ms: [2-5]\\.\\d+ µV.*AUC: 0\\.9",
            "analyze_a_study.groovy", "AUC: (0\\.[7-9]|1\\.0)",
            "chain_commands.groovy", "time 102, channel 8, trial \\d+");
    try (Stream<Path> files = Files.list(Path.of("examples"))) {
      return files.filter(file -> !file.toString().endsWith(".py")).sorted().toList().stream()
          .map(
              file ->
                  DynamicTest.dynamicTest(
                      file.toString(),
                      () ->
                          assertThat(run(file))
                              .containsPattern(printed.get(file.getFileName().toString()))));
    }
  }

  private String run(Path file) throws Exception {
    String[] arguments =
        Stream.of("sub-01.npz", "sub-02.npz", "out")
            .map(name -> folder.resolve(name).toString())
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream before = System.out;
    System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      if (file.toString().endsWith(".groovy")) {
        new GroovyShell(loader).run(file.toFile(), arguments);
      } else {
        assertThat(
                ToolProvider.getSystemJavaCompiler()
                    .run(null, null, null, "-proc:none", "-d", folder.toString(), file.toString()))
            .isZero();
        loader
            .loadClass(file.getFileName().toString().replace(".java", ""))
            .getMethod("main", String[].class)
            .invoke(null, (Object) arguments);
      }
    } finally {
      System.setOut(before);
    }
    return out.toString(StandardCharsets.UTF_8);
  }
}
