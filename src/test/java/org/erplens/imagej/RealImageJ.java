package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.erplens.Cli;

/**
 * ImageJ in a folder of its own, with ERP Lens put there by {@code install}. It runs in German, and
 * in batch mode in Turkish, since no result may depend on the locale.
 */
final class RealImageJ implements AutoCloseable {
  static final String NO_DISPLAY = "Real ImageJ needs a display; run under xvfb-run";

  private static final long PATIENCE_SECONDS = 900;

  private final Path home;
  private final Process process;
  private final BufferedReader answers;

  /** Starts it with its windows, under a {@link Driver}. */
  RealImageJ(Path folder) throws IOException, URISyntaxException {

    home = Files.createDirectories(folder.resolve("Image J/plugins")).getParent();
    Files.copy(location(IJ.class), home.resolve("ij.jar"));
    Cli.ok("install", "--into", home);
    String driver = Driver.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(folder.resolve("driver").resolve(driver).getParent());
    Files.copy(location(Driver.class).resolve(driver), folder.resolve("driver").resolve(driver));
    process =
        start(
            List.of(
                "-Duser.language=de",
                "-Duser.country=DE",
                "-cp",
                "ij.jar" + File.pathSeparator + folder.resolve("driver"),
                Driver.class.getName()));
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  /** Runs a macro, and returns the Log and the messages that it caused. */
  String macro(String code) throws IOException {
    return step(List.of("macro", code.replaceAll("\\R", "\f").replace('\t', ' ')));
  }

  /** Does one of the driver's steps, which must raise no stack trace. */
  String step(List<String> words) throws IOException {
    process
        .getOutputStream()
        .write((String.join("\t", words) + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    String seen =
        answers
            .lines()
            .takeWhile(line -> !line.equals(Driver.END))
            .collect(Collectors.joining("\n"));
    assertThat(process.isAlive()).as(seen).isTrue();
    assertThat(seen).as(words.toString()).doesNotContain("uncaught:", "\tat ", "Macro Error");
    return seen;
  }

  /** Runs a macro in another process with {@code -batch}, and returns what it printed. */
  String batch(Path macro, String argument) throws IOException {
    try (InputStream out =
        start(
                List.of(
                    "-Duser.language=tr",
                    "-Duser.country=TR",
                    "-jar",
                    "ij.jar",
                    "-batch",
                    macro.toAbsolutePath().toString(),
                    argument))
            .getInputStream()) {
      return new String(out.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private Process start(List<String> arguments) throws IOException {
    List<String> line =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-XX:+UseSerialGC",
                "-DOPT_OUT_TRACKING=true",
                "-Dai.djl.offline=true",
                "-Dplugins.dir=" + home,
                // ImageJ's settings go there too, and not into the real home folder.
                "-Duser.home=" + home));
    line.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(line).directory(home.toFile()).redirectErrorStream(true);
    builder
        .environment()
        .putIfAbsent(
            "DJL_CACHE_DIR", Path.of(System.getProperty("user.home"), ".djl.ai").toString());
    Process started = builder.start();
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .execute(started::destroyForcibly);
    return started;
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
