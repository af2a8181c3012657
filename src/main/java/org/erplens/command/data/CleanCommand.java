package org.erplens.command.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.CleaningCommand;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.io.Formats;
import org.erplens.io.Source;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Pipeline;
import org.erplens.study.prepare.CleaningJob;
import org.erplens.study.report.CleaningSection;
import org.erplens.study.report.Report;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Filters and repairs recordings or epochs. */
@Plugin(
    type = Command.class,
    name = "clean",
    label = "Clean EEG...",
    description = "Filter, re-reference, interpolate bad channels and remove blinks.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 10)
public final class CleanCommand extends CleaningCommand {
  @Parameter(
      label = "Output",
      description = "The file to write, such as clean.vhdr; for several inputs, a folder.",
      required = false,
      persist = false,
      style = Style.SAVE + "," + Style.COMMON + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Format in a folder",
      description = "The format of the files, when the output is a folder.",
      required = false,
      persist = false,
      choices = {"npz", "vhdr", "set"})
  private String format = "npz";

  @Parameter(
      label = "Report",
      description =
          "An .html page that shows what was interpolated and removed. An output folder gets cleaning.html.",
      required = false,
      persist = false,
      style = Style.SAVE)
  private String report = "";

  @Parameter(
      label = "Overwrite",
      description = "Replace files that the output folder already holds.",
      required = false,
      persist = false)
  private boolean overwrite;

  /** Repairs by default, keeps a wide band, and leaves the rate alone. */
  public CleanCommand() {
    filterByDefault("0.1:40", NONE);
    repairByDefault();
  }

  @Override
  protected void validate() {
    super.validate();
    if (!report.isBlank()) {
      requireEnding(path(report), ".html");
    }
    if (!output.isBlank() && inputs().stream().anyMatch(this::wouldReadOutput)) {
      throw UserError.in(
          path(output),
          "This lies within the input, which would then hold each recording twice.",
          "Choose an --output beside it.");
    }
  }

  @Override
  protected Outcome execute(Progress listener) {
    MessageLog progress = new MessageLog(listener);
    boolean toFolder =
        !output.isBlank()
            && (Files.isDirectory(path(output)) || !path(output).toFile().getName().contains("."));
    List<Source> sources = toFolder ? sources(progress) : List.of(source(progress));
    Map<Source, Path> files =
        toFolder
            ? filesInFolder(sources)
            : output.isBlank() ? Map.of() : Map.of(sources.get(0), signalsOutput(output));
    List<Outcome.Shown> images = new ArrayList<>();
    CleaningJob job =
        CleaningJob.run(
            sources,
            new Pipeline(preprocessing(), threads(), progress),
            skipUnreadable(),
            (source, data) -> {
              Optional.ofNullable(files.get(source))
                  .ifPresent(
                      file ->
                          Formats.write(data, file, ForwardingProgress.withoutAdvance(progress)));
              if (!toFolder) {
                images.add(new Outcome.Shown(source.name() + " cleaned", data, null));
              }
            });
    String summary =
        "Cleaned "
            + Text.count(job.cleaned(), "file")
            + (output.isBlank() ? "." : " into " + output + ".");
    Outcome outcome =
        new Outcome(
            Stream.concat(job.history().stream().map(Step::sentence), Stream.of(summary))
                .collect(Collectors.joining("\n")),
            images,
            Stream.of(
                    CleaningSection.badChannels(job.findings()),
                    CleaningSection.blinks(job.findings()))
                .filter(table -> !table.rows().isEmpty())
                .toList(),
            toFolder ? List.of() : CleaningSection.figures(job.findings()),
            null);
    if (report.isBlank() && !toFolder) {
      return outcome;
    }
    Path page = report.isBlank() ? path(output).resolve("cleaning.html") : path(report);
    Report review = new Report("Cleaning", summary);
    progress.warnings().forEach(review.section("Warnings")::warning);
    review
        .add(CleaningSection.of(job.findings(), job.history()))
        .section("Methods")
        .methods(job.history());
    review.write(page, null, threads(), progress);
    return outcome.withReport(page);
  }

  private Map<Source, Path> filesInFolder(List<Source> sources) {
    Map<Source, Path> files = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Source source : sources) {
      Path file = signalsOutput(CleaningJob.fileIn(path(output), source, format).toString());
      if (!taken.add(Text.lower(file.toString()))) {
        throw UserError.in(
            file, "Two inputs would both be written here.", "Clean them apart, or rename one.");
      } else if (Files.exists(file) && !overwrite) {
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
  private boolean wouldReadOutput(Path input) {
    Path folder = input.toAbsolutePath().normalize();
    Path target = path(output).toAbsolutePath().normalize();
    return Files.isDirectory(folder)
        && target.startsWith(folder)
        && !target.startsWith(folder.resolve("derivatives"));
  }
}
