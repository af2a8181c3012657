package org.erplens.study.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.engine.GpuRuntime;
import org.erplens.io.Json;
import org.erplens.runtime.Version;
import org.erplens.study.recipe.RecipeFile;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}: all that is needed to run a study again, and to tell whether two
 * runs are the same study.
 *
 * @param fingerprint a checksum of the release, the command, the options and the inputs
 * @param recipe the one that the options came from, if any
 * @param options those that were chosen, by flag; this is what makes the file a recipe
 * @param settings the value of every option, defaults included
 */
public record RunRecord(
    int formatVersion,
    String program,
    String version,
    String command,
    boolean finished,
    String fingerprint,
    long seed,
    String recipe,
    Map<String, String> options,
    Map<String, String> settings,
    Map<String, String> versions,
    List<InputFile> inputs) {
  /** The file's name. */
  public static final String FILE = "run.json";

  static final int FORMAT_VERSION = 1;
  private static final String PROGRAM = "ERP Lens";
  private static final int MOST_LISTED = 4;

  private record Header(int formatVersion, @Nullable String program) {}

  /**
   * The record of a run that is starting.
   *
   * @param pathFlags options that name files, which count by their content and not by their place
   */
  public static RunRecord starting(
      String command,
      String recipe,
      long seed,
      Map<String, String> options,
      Map<String, String> settings,
      Set<String> pathFlags,
      List<InputFile> inputs) {
    Map<String, String> plain = new TreeMap<>(options);
    plain.keySet().removeAll(pathFlags);
    String fingerprint =
        InputFile.checksum(
            Json.text(
                List.of(
                    Version.NUMBER,
                    command,
                    plain,
                    inputs.stream().map(InputFile::identity).toList())));
    Map<String, String> versions =
        new TreeMap<>(
            Map.of(
                "java",
                System.getProperty("java.version"),
                "libtorch",
                GpuRuntime.VERSION,
                "system",
                System.getProperty("os.name") + " " + System.getProperty("os.arch")));
    return new RunRecord(
        FORMAT_VERSION,
        PROGRAM,
        Version.NUMBER,
        command,
        false,
        fingerprint,
        seed,
        recipe,
        options,
        settings,
        versions,
        inputs);
  }

  /** The record in a file; empty if there is no file, or if it is another kind of JSON. */
  public static Optional<RunRecord> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    String text = RecipeFile.text(file);
    Header header = Json.parse(text, Header.class, file);
    if (!PROGRAM.equals(header.program)) {
      return Optional.empty();
    }
    Version.checkFormat(file, "result folder", header.formatVersion, FORMAT_VERSION);
    RunRecord stored = Json.parse(text, RunRecord.class, file);
    if (Stream.of(stored.version, stored.command, stored.fingerprint, stored.options, stored.inputs)
            .anyMatch(Objects::isNull)
        || stored.inputs.stream().anyMatch(input -> input == null || input.path() == null)) {
      throw UserError.in(file, "A part of it is missing.", "Restore it from a copy.");
    }
    return Optional.of(stored);
  }

  /** This record, unless the program was updated after its jobs were submitted. */
  public RunRecord requireThisRelease(Path folder) {
    if (!version.equals(Version.NUMBER)) {
      throw UserError.in(
          folder,
          "This study was begun with ERP Lens " + version + ", and this is " + Version.NUMBER + ".",
          "Finish it with that release, or start it again with --overwrite.");
    }
    return this;
  }

  RunRecord asFinished() {
    return new RunRecord(
        formatVersion,
        program,
        version,
        command,
        true,
        fingerprint,
        seed,
        recipe,
        options,
        settings,
        versions,
        inputs);
  }

  /** How this run differs from an earlier one, in a few words. */
  String changesFrom(RunRecord earlier) {
    List<String> changes = changesBesideOptions(earlier);
    Stream.concat(earlier.options.keySet().stream(), options.keySet().stream())
        .distinct()
        .filter(flag -> !Objects.equals(options.get(flag), earlier.options.get(flag)))
        .forEach(
            flag ->
                changes.add(
                    "--" + flag + " was " + earlier.options.getOrDefault(flag, "not given")));
    return changes.isEmpty() ? "the inputs were in another order" : listed(changes);
  }

  /** Warns if this run cannot be expected to repeat the one whose record was its recipe. */
  public void warnIfUnlike(RunRecord earlier, Progress progress) {
    List<String> changes = changesBesideOptions(earlier);
    if (!changes.isEmpty()) {
      progress.warn(
          "This is not an exact repeat of the run in " + recipe + ": " + listed(changes) + ".");
    }
  }

  private List<String> changesBesideOptions(RunRecord earlier) {
    List<String> changes = new ArrayList<>();
    if (!command.equals(earlier.command)) {
      changes.add("the command was " + earlier.command);
    }
    if (!version.equals(earlier.version)) {
      changes.add("the release was " + earlier.version);
    }
    Set<String> oldContent =
        earlier.inputs.stream().map(InputFile::identity).collect(Collectors.toSet());
    Set<String> oldPaths = earlier.inputs.stream().map(InputFile::path).collect(Collectors.toSet());
    Set<String> now =
        inputs.stream()
            .flatMap(input -> Stream.of(input.path(), input.identity()))
            .collect(Collectors.toSet());
    inputs.stream()
        .filter(input -> !oldContent.contains(input.identity()))
        .forEach(
            input ->
                changes.add(
                    input.path() + (oldPaths.contains(input.path()) ? " has changed" : " is new")));
    earlier.inputs.stream()
        .filter(input -> !now.contains(input.path()) && !now.contains(input.identity()))
        .forEach(input -> changes.add(input.path() + " is no longer an input"));
    return changes;
  }

  private static String listed(List<String> changes) {
    return changes.stream().limit(MOST_LISTED).collect(Collectors.joining("; "))
        + (changes.size() > MOST_LISTED ? "; and " + (changes.size() - MOST_LISTED) + " more" : "");
  }
}
