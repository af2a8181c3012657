package org.erplens.study.prepare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.evaluate.Messages;
import org.erplens.io.Formats;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.jspecify.annotations.Nullable;

/**
 * The input of a job. Its files are looked for once, when they are first needed, and never
 * overwritten.
 */
public final class StudyInput {
  private record Found(List<Source> sources, Messages messages) {}

  private final List<Path> paths;
  private final Function<Progress, List<Source>> finder;
  private final Map<String, List<Path>> namedFiles;
  private final boolean skipUnreadable;
  private final int threads;
  private @Nullable Found found;
  private @Nullable Set<Path> guarded;

  /**
   * Describes an input.
   *
   * @param paths the files and folders as they were given; none for an image
   * @param namedFiles the files that other options name, by flag
   */
  public StudyInput(
      List<Path> paths,
      Function<Progress, List<Source>> finder,
      Map<String, List<Path>> namedFiles,
      boolean skipUnreadable,
      int threads) {
    this.paths = paths;
    this.finder = finder;
    this.namedFiles = namedFiles;
    this.skipUnreadable = skipUnreadable;
    this.threads = threads;
  }

  public List<Path> paths() {
    return paths;
  }

  public Map<String, List<Path>> namedFiles() {
    return namedFiles;
  }

  /** Whether the work is to go on without the files that cannot be read. */
  public boolean skipUnreadable() {
    return skipUnreadable;
  }

  public int threads() {
    return threads;
  }

  /**
   * The recordings or sets of trials, not yet read; at least one. Each caller hears what the search
   * had to say.
   */
  public synchronized List<Source> sources(Progress progress) {
    if (found == null) {
      MessageLog log = new MessageLog(progress);
      found = new Found(finder.apply(log), Messages.of(log));
    } else {
      found.messages.repeatTo(progress);
    }
    return found.sources;
  }

  /** The part of this input that is of one experiment. */
  public StudyInput ofExperiment(String name) {
    return new StudyInput(
        paths,
        progress ->
            sources(progress).stream().filter(source -> source.experiment().equals(name)).toList(),
        namedFiles,
        skipUnreadable,
        threads);
  }

  /** The only source, for a job that takes one at a time. */
  public Source only(Progress progress) {
    List<Source> all = sources(progress);
    if (all.size() > 1) {
      throw UserError.of(
          "This takes one file at a time, and the input has " + all.size() + ".",
          "Give one of them, such as " + all.get(0).place() + ".");
    }
    return all.get(0);
  }

  /** The result of some work, whose refusal names the input unless it names a file itself. */
  public <T> T naming(Supplier<T> work) {
    try {
      return work.get();
    } catch (UserError error) {
      throw error.at(StudyLoader.place(sources(Progress.NONE)));
    }
  }

  /** The files of one subject, for a refusal. */
  public String placeOf(String subject) {
    List<Source> all = sources(Progress.NONE);
    List<Source> own =
        all.stream()
            .filter(
                source ->
                    subject.equals(source.subject())
                        || subject.equals(source.experiment() + "/" + source.subject()))
            .toList();
    return StudyLoader.place(own.isEmpty() ? all : own);
  }

  /** Whether this very file or folder was given as an input. */
  public boolean isGiven(Path path) {
    return paths.stream()
        .anyMatch(
            input -> input.toAbsolutePath().normalize().equals(path.toAbsolutePath().normalize()));
  }

  /** The path of a file or folder to write, once it is known that writing it harms no input. */
  public Path output(Path output) {
    for (Path target : Formats.filesWritten(output)) {
      if (Files.exists(target) && guarded().contains(real(target))) {
        throw UserError.in(
            target,
            "This is an input, and inputs are never overwritten.",
            "Give --output another name or folder.");
      }
    }
    return output;
  }

  private synchronized Set<Path> guarded() {
    if (guarded == null) {
      guarded =
          Stream.concat(
                  namedFiles.values().stream(),
                  paths.isEmpty()
                      ? Stream.empty()
                      : sources(Progress.NONE).stream().map(Source::files))
              .flatMap(List::stream)
              .filter(Files::exists)
              .map(StudyInput::real)
              .collect(Collectors.toSet());
    }
    return guarded;
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
  }
}
