package org.erplens.study.options;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.ImageContent;
import org.erplens.io.Source;
import org.erplens.io.Sources;
import org.erplens.io.marks.MarkFile;
import org.erplens.study.prepare.StudyInput;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** The EEG that a job reads: files, folders, a study file or an image. */
public final class InputOptions extends OptionGroup {
  @Parameter(
      label = "Input",
      description = "EEG files, folders of them, or one study file (.json) of several experiments.",
      required = false,
      style = Styles.INPUTS + "," + Styles.COMMON)
  private String input = "";

  @Parameter(
      label = "Image",
      description = "An open image to use in place of files.",
      required = false,
      style = Styles.COMMON + "," + Styles.IMAGE)
  private @Nullable Object image;

  private final ReadOptions reading = new ReadOptions();

  @Parameter(
      label = "Skip unreadable files",
      description = "Go on without files that cannot be read, and say which they were.",
      required = false)
  private boolean skipUnreadable;

  private final ThreadsOption threads = new ThreadsOption();

  public InputOptions() {
    super("Input");
  }

  /** The input. Nothing is looked for or read yet. */
  public StudyInput plan() {
    return plan(path -> path);
  }

  /** The same, with each path that was given replaced by the one to read. */
  public StudyInput plan(UnaryOperator<Path> meant) {
    List<Path> paths = // A pattern such as * also catches the marks beside the recordings.
        OptionText.paths(input).stream()
            .filter(path -> !path.toString().endsWith(MarkFile.ENDING))
            .map(meant)
            .toList();
    Map<String, List<Path>> named = new LinkedHashMap<>();
    all().list().stream()
        .filter(option -> option.has(Styles.OPEN))
        .forEach(option -> named.put(option.flag(), OptionText.paths(option.text())));
    return new StudyInput(
        paths, progress -> find(paths, progress), named, skipUnreadable, threads.count());
  }

  /** A further file or folder, read in the same way. */
  StudyInput further(Path path) {
    List<Path> paths = List.of(path);
    return new StudyInput(
        paths,
        progress -> Sources.find(paths, reading.settings(), "", progress),
        Map.of(),
        skipUnreadable,
        threads.count());
  }

  private List<Source> find(List<Path> paths, Progress progress) {
    if (paths.isEmpty()) {
      if (image == null) {
        throw UserError.of(
            "The command " + all().command() + " needs --input.",
            "Give it EEG files, or folders of them.");
      }
      return List.of(ImageContent.source(image, reading.settings(), progress));
    } else if (StudyFile.isAmong(paths)) {
      return reading.ofTask(StudyFile.sources(paths.get(0), reading, progress));
    }
    List<Source> found = reading.ofTask(reading.find(paths, progress));
    if (Sources.tasks(found).size() > 1) {
      progress.warn(
          "The recordings are of several tasks ("
              + String.join(", ", Sources.tasks(found))
              + "), and all are used. Choose one with --task.");
    }
    return found;
  }
}
