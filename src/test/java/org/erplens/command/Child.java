package org.erplens.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Progress;

/** The command line in a Java of its own, for what cannot be done to the test's process. */
final class Child {
  static final String PAUSED = "paused";

  private Child() {}

  /**
   * Runs {@code TASK COUNT COMMAND --flag value ...}, and stands still once so much of the task is
   * done.
   */
  public static void main(String[] words) {
    LensCommand command = Commands.create(words[2]);
    for (int at = 3; at < words.length; at += 2) {
      command.with(words[at].substring(2), words[at + 1]);
    }
    command
        .reportingTo(
            new Progress() {
              @Override
              public void advance(String task, long done, long total) {
                if (task.equals(words[0]) && done == Long.parseLong(words[1])) {
                  System.out.println(PAUSED);
                  // Standard input ends with the test, so no process can be left behind.
                  new Scanner(System.in, StandardCharsets.UTF_8).hasNext();
                  Runtime.getRuntime().halt(1);
                }
              }
            })
        .call();
  }

  /** The words that start a main class, with these options for Java. */
  static List<String> line(List<String> options, Class<?> main, Object... words) {
    List<String> line =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path")));
    line.addAll(options);
    line.add(main.getName());
    Stream.of(words).map(Object::toString).forEach(line::add);
    return line;
  }

  /** Runs a line to its end. All that it printed is in {@link Cli#err()}. */
  static Cli run(List<String> line) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Cli(process.waitFor(), "", said);
  }
}
