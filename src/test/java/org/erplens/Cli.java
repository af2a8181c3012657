package org.erplens;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.erplens.cli.Main;

/** Runs a command line inside the test's own process. */
public record Cli(int exitCode, String out, String err) {
  /** Runs the words, each as its {@code toString()}. */
  public static Cli run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        Main.run(
            Arrays.stream(words).map(Object::toString).toList(),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Cli(
        exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs the words and asserts success. */
  public static Cli ok(Object... words) {
    Cli result = run(words);
    assertThat(result.exitCode).as(result.err).isZero();
    return result;
  }

  /** Runs the words, asserts one plain refusal, and returns it. */
  public static String refusal(Object... words) {
    Cli result = run(words);
    assertThat(result.exitCode).as(result.err).isEqualTo(2);
    assertThat(result.err).doesNotContain("\tat ").containsOnlyOnce("Error: ");
    return result.err.substring(result.err.indexOf("Error: "));
  }
}
