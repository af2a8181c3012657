package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.erplens.cli.Main;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the pages of docs/tutorials as a reader would, all in one folder. A fenced block is
 * treated by its language:
 *
 * <ul>
 *   <li>{@code sh} runs in a shell. A block that another page has already run is not run again.
 *   <li>{@code javascript} runs as a macro in ImageJ, with the folder in place of /data.
 *   <li>{@code java} is saved under the name of its class, for a later block to run.
 *   <li>{@code text} quotes what the block before it printed.
 * </ul>
 *
 * <p>The property {@code erplens.tutorial} names a single page to follow.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The tutorials are written for a POSIX shell")
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$");
  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d+(\\.\\d+)?(e-\\d+)?");
  private static final Map<String, String> PRINTED = new HashMap<>();

  @TempDir private static Path folder;
  private static RealImageJ imageJ;

  @BeforeAll
  static void writeLauncher() throws IOException {
    Path launcher = folder.resolve("erplens");
    Files.writeString(
        launcher, "#!/bin/sh\nexec java -XX:+UseSerialGC " + Main.class.getName() + " \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
  }

  @AfterAll
  static void stop() {
    if (imageJ != null) {
      imageJ.close();
    }
  }

  @TestFactory
  Stream<DynamicTest> everyTutorialGoesAsDescribed() throws IOException {
    String only = System.getProperty("erplens.tutorial", "");
    try (Stream<Path> pages = Files.list(Path.of("docs/tutorials"))) {
      return pages.filter(page -> page.toString().contains(only)).sorted().toList().stream()
          .map(page -> DynamicTest.dynamicTest(page.toString(), () -> follow(page)));
    }
  }

  @Test
  void aQuotationMayBeWrappedAndRoundedButNotWrong() {
    String printed = "lda   0.737 (6 of 6)\nIt peaks at 422 ms, at Pz.";
    assertThat(quotes("lda 0.74 ... It peaks\nat 430 ms", printed)).isTrue();
    assertThat(List.of("lda 0.6", "(5 of 6)", "at 300 ms", "at P3", "It peaks ... lda"))
        .noneMatch(quotation -> quotes(quotation, printed));
  }

  private static void follow(Path page) throws Exception {
    List<MatchResult> blocks = BLOCK.matcher(Files.readString(page)).results().toList();
    assertThat(blocks).as("blocks to run").isNotEmpty();
    String printed = "";
    for (MatchResult block : blocks) {
      String code = block.group(2);
      switch (block.group(1)) {
        case "sh" -> printed = PRINTED.containsKey(code) ? PRINTED.get(code) : shell(code);
        case "javascript" -> printed = macro(code);
        case "java" ->
            Files.writeString(
                folder.resolve(code.replaceFirst("(?s).*?class (\\w+).*", "$1.java")), code);
        case "text" ->
            assertThat(quotes(code, printed))
                .as("%s quotes%n%s%nbut this was printed:%n%s", page, code, printed)
                .isTrue();
        default -> {}
      }
    }
  }

  private static String shell(String code) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-ec", code).directory(folder.toFile()).redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    environment.put("PATH", System.getProperty("java.home") + "/bin:" + System.getenv("PATH"));
    environment.put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s%n%s", code, printed).isZero();
    PRINTED.put(code, printed);
    return printed;
  }

  private static String macro(String code) throws IOException, URISyntaxException {
    assumeTrue(System.getenv("DISPLAY") != null, RealImageJ.NO_DISPLAY);
    if (imageJ == null) {
      imageJ = new RealImageJ(folder);
    }
    String printed = imageJ.macro(code.replace("/data/", folder + "/"));
    assertThat(printed).doesNotContain("message:");
    imageJ.step(List.of("close"));
    return printed;
  }

  /**
   * Whether the words were printed in this order, with anything in place of "...". Numbers may be
   * off by 5%, since networks train a little differently on each kind of processor.
   */
  private static boolean quotes(String quotation, String printed) {
    List<String> all = words(printed);
    int at = 0;
    for (String part : quotation.split("\\.\\.\\.")) {
      List<String> wanted = words(part);
      int matched = 0;
      while (matched < wanted.size()) {
        if (at + matched == all.size()) {
          return false;
        } else if (alike(wanted.get(matched), all.get(at + matched))) {
          matched++;
        } else {
          at++;
          matched = 0;
        }
      }
      at += matched;
    }
    return true;
  }

  private static List<String> words(String text) {
    return Pattern.compile(NUMBER + "|\\w+|\\S")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static boolean alike(String quoted, String printed) {
    if (!NUMBER.matcher(quoted).matches() || !NUMBER.matcher(printed).matches()) {
      return quoted.equals(printed);
    }
    double value = Double.parseDouble(printed);
    return Math.abs(Double.parseDouble(quoted) - value) <= 0.05 * Math.abs(value);
  }
}
