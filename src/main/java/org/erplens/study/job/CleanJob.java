package org.erplens.study.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.io.Formats;
import org.erplens.io.Source;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.study.prepare.CleanedFiles;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.report.CleaningSection;
import org.erplens.study.report.Report;
import org.erplens.util.Text;

/**
 * Filters and repairs recordings or epochs.
 *
 * @param target a file, or for several inputs a folder
 * @param format the ending of the files in a folder
 * @param page where the report goes, if not into the folder
 */
public record CleanJob(
    StudyInput input,
    Preprocessing settings,
    ReportTarget target,
    String format,
    Optional<Path> page) {
  /** The cleaned data by the name of their source, unless they went into a folder. */
  public record Result(Map<String, Signals> cleaned, JobResult shown) {}

  public CleanJob {
    Optional<Path> output = target.path();
    if (output.isPresent()
        && input.paths().stream().anyMatch(path -> wouldRead(path, output.get()))) {
      throw UserError.in(
          output.get(),
          "This lies within the input, which would then hold each recording twice.",
          "Choose an --output beside it.");
    }
  }

  public Result run(Progress listener) {
    MessageLog progress = new MessageLog(listener);
    Optional<Path> folder =
        target
            .path()
            .filter(path -> Files.isDirectory(path) || !path.toFile().getName().contains("."));
    List<Source> sources =
        folder.isPresent() ? input.sources(progress) : List.of(input.only(progress));
    Map<Source, Path> files =
        folder.isPresent()
            ? filesIn(folder.get(), sources)
            : target.path().map(path -> Map.of(sources.get(0), writable(path))).orElse(Map.of());
    Map<String, Signals> kept = new ConcurrentHashMap<>();
    CleanedFiles done =
        CleanedFiles.run(
            sources,
            new Pipeline(settings, input.threads(), progress),
            input.skipUnreadable(),
            (source, data) -> {
              Optional.ofNullable(files.get(source))
                  .ifPresent(
                      file ->
                          Formats.write(data, file, ForwardingProgress.withoutAdvance(progress)));
              if (folder.isEmpty()) {
                kept.put(source.name(), data);
              }
            });
    String summary =
        "Cleaned "
            + Text.count(done.cleaned(), "file")
            + target.path().map(path -> " into " + path).orElse("")
            + ".";
    Optional<Path> written = page.or(() -> folder.map(path -> path.resolve("cleaning.html")));
    written.ifPresent(
        path -> {
          Report review = new Report("Cleaning", summary);
          progress.warnings().forEach(review.section("Warnings")::warning);
          review
              .add(CleaningSection.of(done.findings(), done.history()))
              .section("Methods")
              .methods(done.history());
          review.write(path, null, input.threads(), progress);
        });
    return new Result(
        kept,
        new JobResult(
            Stream.concat(done.history().stream().map(Step::sentence), Stream.of(summary))
                .collect(Collectors.joining("\n")),
            Stream.of(
                    CleaningSection.badChannels(done.findings()),
                    CleaningSection.blinks(done.findings()))
                .filter(table -> !table.rows().isEmpty())
                .toList(),
            folder.isPresent() ? List.of() : CleaningSection.figures(done.findings()),
            written));
  }

  private Path writable(Path file) {
    Formats.checkWritable(file);
    input.output(file);
    if (!target.overwrite()) {
      Formats.checkReplaceable(file);
    }
    return file;
  }

  private Map<Source, Path> filesIn(Path folder, List<Source> sources) {
    Map<Source, Path> files = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Source source : sources) {
      Path file = writable(CleanedFiles.fileIn(folder, source, format));
      if (!taken.add(Text.lower(file.toString()))) {
        throw UserError.in(
            file, "Two inputs would both be written here.", "Clean them apart, or rename one.");
      } else if (Files.exists(file) && !target.overwrite()) {
        throw UserError.in(
            file,
            "This file exists.",
            "Choose another --output, or add --overwrite to replace it.");
      }
      files.put(source, file);
    }
    return files;
  }

  /** Folders called derivatives, where BIDS keeps cleaned data, are never searched. */
  private static boolean wouldRead(Path input, Path output) {
    Path folder = input.toAbsolutePath().normalize();
    Path written = output.toAbsolutePath().normalize();
    return Files.isDirectory(folder)
        && written.startsWith(folder)
        && !written.startsWith(folder.resolve("derivatives"));
  }
}
