package org.erplens.command.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.LensCommand;
import org.erplens.command.Option;
import org.erplens.command.Section;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.Source;
import org.erplens.io.Sources;
import org.erplens.io.StudyFile;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** A command that reads EEG: files, folders or an open image. */
@Section("Input")
public abstract class InputCommand extends LensCommand {
  /** What every {@code --threads} says. */
  public static final String THREADS =
      "How many jobs run at once; 0 is one per core. Results do not depend on it.";

  @Parameter(
      label = "Input",
      description = "EEG files, folders of them, or one study file (.json) of several experiments.",
      required = false,
      persist = false,
      style = Style.INPUTS + "," + Style.COMMON)
  private String input = "";

  @Parameter(
      label = "Image",
      description = "An open image to use in place of files.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private @Nullable Signals image;

  @Parameter(
      label = "Sampling rate (Hz)",
      description = "The sampling rate, for files that state none.",
      required = false,
      persist = false,
      min = "0.001")
  private @Nullable Double rate;

  @Parameter(
      label = "Unit",
      description =
          "The unit that the files' numbers are really in, where they state none or a wrong one.",
      required = false,
      persist = false,
      choices = {"auto", "V", "mV", "uV", "nV"})
  private String unit = "auto";

  @Parameter(
      label = "Signal",
      description =
          "The MATLAB or NumPy variable, the XDF stream, or the comma-separated columns of a text file, that hold the EEG.",
      required = false,
      persist = false)
  private String signal = "";

  @Parameter(
      label = "Trigger",
      description =
          "The variable, stream, column or channel that holds the events or labels, or 'none'.",
      required = false,
      persist = false)
  private String trigger = "";

  @Parameter(
      label = "Order of axes",
      description =
          "The axes of a MATLAB or NumPy array, such as samples,channels or channels,samples,trials.",
      required = false,
      persist = false)
  private String axes = "";

  @Parameter(
      label = "Channel names",
      description = "Names for all channels in their stored order, separated by commas.",
      required = false,
      persist = false)
  private String channelNames = "";

  @Parameter(
      label = "Electrode positions",
      description = "A .loc, .elc, .sfp or BIDS electrodes.tsv file.",
      required = false,
      persist = false,
      style = Style.OPEN)
  private String positions = "";

  @Parameter(
      label = "Events table",
      description =
          "A table with onsets and labels that replaces the events of a single recording.",
      required = false,
      persist = false,
      style = Style.OPEN)
  private String events = "";

  @Parameter(
      label = "Label column",
      description =
          "The column of the events, the trials or participants.tsv that gives the labels.",
      required = false,
      persist = false)
  private String labelColumn = "";

  @Parameter(
      label = "BIDS task",
      description = "Read only the recordings of this task from a BIDS folder.",
      required = false,
      persist = false)
  private String task = "";

  @Parameter(
      label = "Subject pattern",
      description =
          "A regular expression whose first group picks the subject out of each file's path.",
      required = false,
      persist = false)
  private String subjectPattern = "";

  @Parameter(
      label = "Skip unreadable files",
      description = "Go on without files that cannot be read, and say which they were.",
      required = false,
      persist = false)
  private boolean skipUnreadable;

  @Parameter(label = "Threads", description = THREADS, required = false, persist = false, min = "0")
  private int threads;

  /** Kept for one run, since a command may write a file for each of hundreds of inputs. */
  private @Nullable Set<Path> guarded;

  @Override
  protected void validate() {
    guarded = null;
  }

  /** The recordings or sets of trials that were given; at least one. None is read yet. */
  protected List<Source> sources(Progress progress) {
    if (image != null && input.isBlank()) {
      return List.of(Source.of("image", image));
    } else if (input.isBlank()) {
      throw UserError.of(
          "The command " + name() + " needs --input.", "Give it EEG files, or folders of them.");
    }
    List<Source> all =
        StudyFile.isAmong(inputs())
            ? StudyFile.sources(inputs().get(0), readSettings(), subjectPattern, progress)
            : Sources.find(inputs(), readSettings(), subjectPattern, progress);
    if (task.isBlank() && Sources.tasks(all).size() > 1 && !StudyFile.isAmong(inputs())) {
      progress.warn(
          "The recordings are of several tasks ("
              + String.join(", ", Sources.tasks(all))
              + "), and all are used. Choose one with --task.");
    }
    return task.isBlank() ? all : Sources.ofTask(all, task.strip());
  }

  /** The only source, for a command that takes one at a time. */
  protected final Source source(Progress progress) {
    List<Source> all = sources(progress);
    if (all.size() > 1) {
      throw UserError.of(
          "The command "
              + name()
              + " takes one file at a time, and the input has "
              + all.size()
              + ".",
          "Give one of them, such as " + all.get(0).place() + ".");
    }
    return all.get(0);
  }

  /** The files and folders as they were given; none if the input is an image. */
  protected final List<Path> inputs() {
    return Text.split(input, Style.PATH_SEPARATOR).stream().map(LensCommand::path).toList();
  }

  protected final ReadSettings readSettings() {
    return new ReadSettings(
        rate == null ? 0 : rate,
        unit.equals("auto") ? "" : unit,
        signal.strip(),
        trigger.strip(),
        axes.strip(),
        Text.split(channelNames, ','),
        positions.isBlank() ? null : path(positions),
        events.isBlank() ? null : path(events),
        labelColumn.strip());
  }

  /** The number of workers: at least 1. */
  protected final int threads() {
    return Workers.resolve(threads);
  }

  /** Whether the user wants the work to go on without the files that cannot be read. */
  protected final boolean skipUnreadable() {
    return skipUnreadable;
  }

  /** The path of a file or folder to write, once it is known that writing it harms no input. */
  protected final Path outputPath(String text) {
    Path output = path(text);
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

  /** As {@link #outputPath}, for a file that {@link Formats#write} is to write. */
  protected final Path signalsOutput(String text) {
    Formats.checkWritable(path(text));
    return outputPath(text);
  }

  /** Every file that the command reads. */
  protected Stream<Path> filesRead() {
    return Stream.concat(
        options().stream()
            .filter(option -> option.has(Style.OPEN))
            .flatMap(option -> paths(option).stream()),
        input.isBlank()
            ? Stream.empty()
            : sources(Progress.NONE).stream().flatMap(source -> source.files().stream()));
  }

  /** The files or folders that an option names. */
  final List<Path> paths(Option option) {
    return Text.split(valueOf(option), Style.PATH_SEPARATOR).stream()
        .map(LensCommand::path)
        .toList();
  }

  private Set<Path> guarded() {
    if (guarded == null) {
      guarded =
          filesRead().filter(Files::exists).map(InputCommand::real).collect(Collectors.toSet());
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
