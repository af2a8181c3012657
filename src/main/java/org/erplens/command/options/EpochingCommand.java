package org.erplens.command.options;

import java.util.List;
import org.erplens.command.Section;
import org.erplens.command.Style;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.signal.Epoching;
import org.erplens.signal.Filtering;
import org.erplens.signal.Normalization;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;
import org.erplens.signal.Resampling;
import org.erplens.signal.SuperletSettings;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyLoader;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** A command that works on trials, which it cuts from recordings if need be. */
@Section("Trials")
public abstract class EpochingCommand extends CleaningCommand {
  @Parameter(
      label = "Classes",
      description =
          "Which events make which class, the reference first: standard=1,3;target=2. Two or three kinds of event need none.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String classes = "";

  @Parameter(
      label = "Window (s)",
      description =
          "The trial around each event, as FROM:TO. Epoched input is cropped only if this is given.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String window = "0:0.8";

  @Parameter(
      label = "Baseline (s)",
      description = "The stretch whose mean is subtracted from each trial, as FROM:TO, or 'none'.",
      required = false,
      persist = false)
  private String baseline = NONE;

  @Parameter(
      label = "Detrend",
      description = "What to remove from each channel of each trial.",
      required = false,
      persist = false,
      choices = {NONE, "mean", "linear"})
  private String detrend = NONE;

  @Parameter(
      label = "Reject beyond (µV)",
      description =
          "Drop trials in which an EEG channel goes beyond plus or minus this, or 'none'.",
      required = false,
      persist = false)
  private String reject = NONE;

  @Parameter(
      label = "FASTER drops trials",
      description = "Drop trials that are outliers in range, variance or offset.",
      required = false,
      persist = false)
  private boolean fasterEpochs;

  @Parameter(
      label = "FASTER window (s)",
      description = "The stretch around each event that FASTER judges, if not the trial's window.",
      required = false,
      persist = false)
  private String fasterWindow = "";

  @Parameter(
      label = "Normalize",
      description =
          "Divide each subject by its median absolute deviation, or scale each channel of each trial from 0 to 1.",
      required = false,
      persist = false,
      choices = {NONE, "subject-mad", "min-max"})
  private String normalize = NONE;

  @Parameter(
      label = "Responses",
      description = TrialOptions.RESPONSES,
      required = false,
      persist = false)
  private String responses = "";

  @Parameter(
      label = "Select trials",
      description = TrialOptions.SELECT,
      required = false,
      persist = false)
  private String select = "";

  @Parameter(
      label = "Scaleogram frequencies (Hz)",
      description = "LOW:HIGH:COUNT, such as 1:30:59, turns the trials into superlet scaleograms.",
      required = false,
      persist = false)
  private String freqs = "";

  @Parameter(
      label = "Frequency spacing",
      description = "How the scaleogram's frequencies are spread.",
      required = false,
      persist = false,
      choices = {"linear", "log"})
  private String spacing = "linear";

  @Parameter(
      label = "Superlet cycles",
      description = "The cycles of each superlet's shortest wavelet.",
      required = false,
      persist = false,
      min = "0.5",
      max = "100")
  private double cycles = 3;

  @Parameter(
      label = "Superlet order",
      description =
          "One order, or LOW:HIGH to rise with frequency. Fractions are allowed; 1 is the plain Morlet scaleogram.",
      required = false,
      persist = false)
  private String order = "1:5";

  @Parameter(
      label = "Additive superlets",
      description = "Add one cycle from wavelet to wavelet, instead of multiplying.",
      required = false,
      persist = false)
  private boolean additive;

  @Parameter(
      label = "Scaleogram unit",
      description = "Power, amplitude, or decibels against a baseline.",
      required = false,
      persist = false,
      choices = {"power", "amplitude", "db"})
  private String scaleogramUnit = "power";

  @Parameter(
      label = "Decibel baseline (s)",
      description =
          "The stretch of the window that decibels refer to, if not all before the event.",
      required = false,
      persist = false)
  private String dbBaseline = "";

  @Parameter(
      label = "Scaleogram time points",
      description = "Keep every n-th sample so that about this many are left; 0 keeps all.",
      required = false,
      persist = false,
      min = "0")
  private int timePoints;

  /** For a constructor whose command has other defaults. */
  protected final void cutByDefault(String defaultWindow, String defaultBaseline) {
    window = defaultWindow;
    baseline = defaultBaseline;
  }

  /** For a constructor whose command always makes scaleograms. */
  protected final void transformByDefault(String defaultFrequencies) {
    freqs = defaultFrequencies;
  }

  @Override
  protected void validate() {
    super.validate();
    trialChoice();
  }

  /** Reads all the input and takes it through every step. */
  protected LoadedStudy loadStudy(Progress progress) {
    return loader().load(sources(progress), progress);
  }

  protected final StudyLoader loader() {
    return new StudyLoader(trialChoice(), preprocessing(), skipUnreadable(), threads());
  }

  /** Which events the options ask for. */
  protected TrialChoice trialChoice() {
    return TrialOptions.choice(classes, responses, select);
  }

  @Override
  protected Preprocessing preprocessing() {
    double threshold = isOff(reject) ? 0 : Text.parse(reject);
    if (!(threshold >= 0 && Double.isFinite(threshold))) {
      throw UserError.of(
          "'" + reject + "' is not a value for --reject.",
          "Give microvolts, such as 100, or none.");
    }
    Interval seconds =
        isOff(window) ? Epoching.DEFAULT.windowSeconds() : Interval.parse(window, "--window");
    Preprocessing settings =
        super.preprocessing()
            .with(
                new Epoching(
                    seconds,
                    chosen("window") && !isOff(window),
                    interval(baseline, "--baseline"),
                    !chosen("baseline"),
                    constant(Epoching.Detrend.class, detrend)))
            .with(
                new Rejection(
                    threshold,
                    fasterEpochs,
                    fasterEpochs ? interval(fasterWindow, "--faster-window") : null))
            .with(constant(Normalization.class, normalize));
    return isOff(freqs) ? settings : withScaleogram(settings);
  }

  /** The default low-pass and rate would remove frequencies that the scaleogram is to show. */
  private Preprocessing withScaleogram(Preprocessing settings) {
    List<String> orders = Text.split(order, ':');
    if (orders.isEmpty()
        || orders.size() > 2
        || orders.stream().anyMatch(text -> Double.isNaN(Text.parse(text)))) {
      throw UserError.of(
          "'" + order + "' is not a value for --order.",
          "Give one such as 8, or LOW:HIGH such as 1:10.");
    }
    SuperletSettings superlet =
        new SuperletSettings(
            SuperletSettings.parseFrequencies(freqs, spacing.equals("log")),
            cycles,
            Text.parse(orders.get(0)),
            Text.parse(orders.get(orders.size() - 1)),
            additive,
            constant(SuperletSettings.Unit.class, scaleogramUnit),
            interval(dbBaseline, "--db-baseline"),
            timePoints,
            true);
    Filtering filter = settings.filtering();
    Resampling rate = settings.resampling();
    double highPassHz = Math.min(filter.highPassHz(), superlet.frequenciesHz().get(0) / 2);
    return settings
        .withScaleogram(superlet)
        .with(
            filter.bandAsked()
                ? filter
                : new Filtering(highPassHz, 0, filter.order(), filter.notchHz(), false))
        .with(
            rate.exact() || rate.rateHz() == 0
                ? rate
                : new Resampling(Math.max(rate.rateHz(), 4 * superlet.highestHz()), false));
  }

  private static @Nullable Interval interval(String text, String option) {
    return isOff(text) ? null : Interval.parse(text, option);
  }
}
