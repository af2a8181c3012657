package org.erplens.study.slurm;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** How another process starts the command line that is running now. */
final class ThisProgram {
  private static final String MAIN = "org.erplens.cli.Main";

  private ThisProgram() {}

  /** The Java, its options and the class path, with paths in full. */
  static List<String> command() {
    if (!ClassLoader.getSystemClassLoader().equals(ThisProgram.class.getClassLoader())) {
      throw UserError.of(
          "Slurm jobs cannot be submitted from inside ImageJ.",
          "Use the erplens command line on a login node of the cluster.");
    }
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-(D|Xmx|XX:).*") && !option.contains("Archive"))
        .forEach(words::add);
    words.addAll(
        List.of(
            "-cp",
            Text.split(System.getProperty("java.class.path"), File.pathSeparatorChar).stream()
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator)),
            MAIN));
    return words;
  }
}
