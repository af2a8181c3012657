package org.erplens.command.data;

import java.util.Set;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.simulate.SimulatedDesign;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.SimulationSettings.Extra;
import org.erplens.study.SimulatedStudy;
import org.erplens.study.options.OptionText;
import org.erplens.study.options.SeedOption;
import org.erplens.study.options.ThreadsOption;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Writes a simulated study. */
@Plugin(
    type = Command.class,
    name = "simulate",
    label = "Simulate ERP Study...",
    description = "Write a simulated oddball study with known ground truth.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 50)
@Makes(Output.TABLES)
public final class SimulateCommand extends LensCommand {
  @Parameter(
      label = "Output folder",
      description = "The folder for the recordings and their ground truth.",
      style = Style.FOLDER + "," + Style.COMMON)
  private String output = "";

  @Parameter(
      label = "Format",
      description = "One file per subject, or a BIDS folder.",
      required = false,
      choices = {"npz", "bids", "vhdr", "set"},
      style = Style.COMMON)
  private String format = "npz";

  @Parameter(
      label = "Subjects",
      description = "How many people.",
      required = false,
      min = "1",
      max = "10000",
      style = Style.COMMON)
  private int subjects = SimulationSettings.DEFAULT.subjects();

  @Parameter(
      label = "Trials",
      description = "Stimuli per subject; 15% are targets and 15% distractors.",
      required = false,
      min = "10",
      max = "1000000",
      style = Style.COMMON)
  private int trials = SimulationSettings.DEFAULT.trials();

  @Parameter(
      label = "Montage",
      description =
          "The cap 8, 10-20 (19 channels), 32 or 10-10 (64), or a list of standard names.",
      required = false)
  private String montage = "10-20";

  @Parameter(
      label = "Sampling rate (Hz)",
      description = "The amplifier's rate.",
      required = false,
      min = "50",
      max = "20000")
  private double rate = SimulationSettings.DEFAULT.rateHz();

  @Parameter(
      label = "Interval (s)",
      description = "The least time between stimuli; below 0.8, trials overlap as in a speller.",
      required = false,
      min = "0.05",
      max = "60")
  private double interval = SimulationSettings.DEFAULT.intervalSeconds();

  @Parameter(
      label = "Effect",
      description = "Multiplies the P3a and P3b; 0 leaves nothing to decode.",
      required = false,
      min = "0",
      max = "1000")
  private double effect = 1;

  @Parameter(
      label = "Noise",
      description = "Multiplies the background, alpha and line noise.",
      required = false,
      min = "0",
      max = "1000")
  private double noise = 1;

  @Parameter(
      label = "Groups",
      description = "Groups of subjects whose latencies lie 120 ms apart.",
      required = false,
      min = "1",
      max = "4")
  private int groups = 1;

  @Parameter(
      label = "Patients",
      description =
          "How many of the subjects are patients, whose P3 is 40% smaller and 50 ms later. With any, participants.tsv gives each person's group and age.",
      required = false,
      min = "0")
  private int patients;

  @Parameter(
      label = "Sessions",
      description =
          "Recordings of each subject. After the first, the P3 comes 20 ms earlier, and patients regain half of what theirs lacks.",
      required = false,
      min = "1",
      max = "20")
  private int sessions = 1;

  @Parameter(
      label = "Bad channel",
      description = "A channel that is simulated with a loose contact.",
      required = false)
  private String badChannel = "";

  @Parameter(
      label = "Distractors",
      description = "Include a third class, which evokes a P3a.",
      required = false)
  private boolean distractors = true;

  @Parameter(label = "Blinks", description = "Include about ten blinks a minute.", required = false)
  private boolean blinks = true;

  @Parameter(label = "Line noise", description = "Include mains hum at 50 Hz.", required = false)
  private boolean lineNoise = true;

  @Parameter(
      label = "Responses",
      description = "Include button presses, as events labelled 'response'.",
      required = false)
  private boolean responses;

  @Parameter(
      label = "EOG",
      description = "Include electrodes above and below one eye.",
      required = false)
  private boolean eog;

  private final SeedOption seed = new SeedOption();

  private final ThreadsOption threads = new ThreadsOption();

  @Override
  protected void validate() {
    settings();
    if (patients > subjects) {
      throw UserError.of(
          "There are more patients than subjects.",
          "Raise --subjects, which counts patients and controls together.");
    } else if (patients > 0 && groups > 1) {
      throw UserError.of(
          "Both --patients and --groups divide the subjects into groups.",
          "Give only one of them.");
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    Table planted =
        SimulatedStudy.write(
            settings(),
            new SimulatedDesign(patients, sessions),
            OptionText.path(output),
            format,
            threads.count(),
            progress);
    return Outcome.of(
            "Wrote "
                + Text.count(subjects, "simulated subject")
                + " and "
                + SimulatedStudy.TRUTH
                + " to "
                + output
                + ".")
        .withTable(planted);
  }

  private SimulationSettings settings() {
    return new SimulationSettings(
            subjects,
            trials,
            rate,
            Montage.cap(montage),
            interval,
            effect,
            noise,
            groups,
            badChannel.strip(),
            Set.of(),
            seed.value())
        .with(Extra.DISTRACTORS, distractors)
        .with(Extra.BLINKS, blinks)
        .with(Extra.LINE_NOISE, lineNoise)
        .with(Extra.RESPONSES, responses)
        .with(Extra.EOG, eog);
  }
}
