package org.erplens.study.options;

import java.nio.file.Path;
import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.io.Source;
import org.erplens.io.Sources;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/**
 * How to read files that do not say all that is needed. Each experiment of a study file has its
 * own.
 */
final class ReadOptions extends OptionGroup {
  @Parameter(
      label = "Sampling rate (Hz)",
      description = "The sampling rate, for files that state none.",
      required = false,
      min = "0.001")
  private @Nullable Double rate;

  @Parameter(
      label = "Unit",
      description =
          "The unit that the files' numbers are really in, where they state none or a wrong one.",
      required = false,
      choices = {"auto", "V", "mV", "uV", "nV"})
  private String unit = "auto";

  @Parameter(
      label = "Signal",
      description =
          "The MATLAB or NumPy variable, the XDF stream, or the comma-separated columns of a text file, that hold the EEG.",
      required = false)
  private String signal = "";

  @Parameter(
      label = "Trigger",
      description =
          "The variable, stream, column or channel that holds the events or labels, or 'none'.",
      required = false)
  private String trigger = "";

  @Parameter(
      label = "Trigger mask",
      description =
          "The bits of a trigger code that count, such as 255 or 0xFF for the lowest eight. Buttons often use the higher ones.",
      required = false)
  private String triggerMask = "";

  @Parameter(
      label = "Order of axes",
      description =
          "The axes of a MATLAB or NumPy array, such as samples,channels or channels,samples,trials.",
      required = false)
  private String axes = "";

  @Parameter(
      label = "Channel names",
      description = "Names for all channels in their stored order, separated by commas.",
      required = false)
  private String channelNames = "";

  @Parameter(
      label = "Electrode positions",
      description = "A .loc, .ced, .elc, .sfp or BIDS electrodes.tsv file.",
      required = false,
      style = Styles.OPEN)
  private String positions = "";

  @Parameter(
      label = "Events table",
      description =
          "A table with onsets and labels, or an event file of MNE, ERPLAB or PsychoPy, that replaces the events of a single recording.",
      required = false,
      style = Styles.OPEN)
  private String events = "";

  @Parameter(
      label = "Onset column",
      description =
          "The column of the events table that gives the onsets, such as PsychoPy's tone.started.",
      required = false)
  private String onsetColumn = "";

  @Parameter(
      label = "Label column",
      description =
          "The column of the events, the trials or participants.tsv that gives the labels.",
      required = false)
  private String labelColumn = "";

  @Parameter(
      label = "BIDS task",
      description = "Read only the recordings of this task from a BIDS folder.",
      required = false)
  private String task = "";

  @Parameter(
      label = "Subject pattern",
      description =
          "A regular expression whose first group picks the subject out of each file's path. Named groups, such as (?<session>pre|post), give further columns.",
      required = false)
  private String subjectPattern = "";

  @Parameter(
      label = "Participants table",
      description =
          "A table with a row for each person, or each person and session, and columns such as group and age. Without it, a participants.tsv in the input is read.",
      required = false,
      style = Styles.OPEN)
  private String participants = "";

  ReadOptions() {
    super("");
  }

  ReadSettings settings() {
    return new ReadSettings(
        rate == null ? 0 : rate,
        unit.equals("auto") ? "" : unit,
        signal.strip(),
        trigger.strip(),
        axes.strip(),
        Text.split(channelNames, ','),
        OptionText.optionalPath(positions).orElse(null),
        OptionText.optionalPath(events).orElse(null),
        labelColumn.strip(),
        mask(Text.lower(triggerMask.strip())),
        onsetColumn.strip());
  }

  private static int mask(String text) {
    long bits =
        text.matches("0x[0-9a-f]{1,8}")
            ? Long.parseLong(text.substring(2), 16)
            : text.matches("\\d{1,10}") ? Long.parseLong(text) : 0;
    if (!text.isEmpty() && (bits == 0 || bits >> Integer.SIZE != 0)) {
      throw UserError.of(
          "'" + text + "' is no mask of up to 32 bits.",
          "Give --trigger-mask the sum of the bits that count, such as 255 or 0xFF.");
    }
    return (int) bits;
  }

  List<Source> find(List<Path> paths, Progress progress) {
    return Sources.find(
        paths, settings(), subjectPattern, OptionText.optionalPath(participants), progress);
  }

  /** Those of the chosen task, or all if none is chosen. */
  List<Source> ofTask(List<Source> all) {
    return task.isBlank() ? all : Sources.ofTask(all, task.strip());
  }
}
