package org.erplens.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs a few quick commands on a scratch study. The launcher has Java archive the classes that this
 * loads, so that later runs need not parse and verify them again. It does not start the engine.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Path folder = Files.createTempDirectory("erplens");
    String study = folder.resolve("study").toString();
    String epochs = folder.resolve("epochs.npz").toString();
    PrintStream silent =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    try {
      for (List<String> line :
          List.of(
              List.of("--help"),
              List.of("epoch", "--help"),
              List.of(
                  "simulate",
                  "--subjects",
                  "1",
                  "--trials",
                  "60",
                  "--montage",
                  "8",
                  "--output",
                  study),
              List.of("info", "--input", study),
              List.of("epoch", "--input", study, "--output", epochs),
              List.of(
                  "epoch",
                  "--input",
                  epochs,
                  "--freqs",
                  "4:20:3",
                  "--output",
                  folder.resolve("maps.npz").toString()))) {
        Main.run(line, silent, System.err);
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
