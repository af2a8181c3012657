package org.erplens.study.options;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.data.UserError;
import org.erplens.signal.Epoching;
import org.erplens.signal.Normalization;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** How trials are cut, corrected, rejected and scaled. */
final class EpochOptions extends OptionGroup {
  private static final Pattern LIMITS =
      Pattern.compile("(?:(?:eeg=)?([^,;=]+))?(?:(?:^|[,;])eog=([^,;=]+))?");

  private final WindowOption window;

  @Parameter(
      label = "Lock trials to",
      description =
          "What is time 0 of a trial. One that is locked to its response keeps the class of its stimulus, and needs --responses or a column rt.",
      required = false,
      choices = {"stimulus", "response"})
  private String lockTo = "stimulus";

  @Parameter(
      label = "Baseline (s)",
      description =
          "The interval whose mean is subtracted from each trial, as FROM:TO, or 'none'. For trials that are locked to the response, stimulus=FROM:TO counts it from their stimulus.",
      required = false)
  private String baseline = "none";

  @Parameter(
      label = "Detrend",
      description = "What to remove from each channel of each trial.",
      required = false,
      choices = {"none", "mean", "linear"})
  private String detrend = "none";

  @Parameter(
      label = "Reject beyond (µV)",
      description =
          "Drop trials in which an EEG channel goes beyond plus or minus this, or 'none'. With eog=, as in 100,eog=70, the EOG channels are judged too.",
      required = false)
  private String reject = "none";

  @Parameter(
      label = "FASTER drops trials",
      description = "Drop trials that are outliers in range, variance or offset.",
      required = false)
  private boolean fasterEpochs;

  @Parameter(
      label = "FASTER window (s)",
      description =
          "The interval around each event in which FASTER looks for outliers, if it differs from the trial's window.",
      required = false)
  private String fasterWindow = "";

  @Parameter(
      label = "Normalize",
      description =
          "Divide each subject by its median absolute deviation, whiten its channels (best for a model that is to serve other labs), or scale each channel of each trial from 0 to 1.",
      required = false,
      choices = {"none", "subject-mad", "subject-whiten", "min-max"})
  private String normalize = "none";

  EpochOptions(String usualWindow, String usualBaseline) {
    super("");
    window = new WindowOption(usualWindow);
    baseline = usualBaseline;
  }

  Preprocessing after(Preprocessing cleaning) {
    Matcher limits =
        LIMITS.matcher(OptionText.isOff(reject) ? "" : Text.lower(reject).replace(" ", ""));
    boolean fits = limits.matches();
    double threshold = fits && limits.group(1) != null ? Text.parse(limits.group(1)) : 0;
    double eog = fits && limits.group(2) != null ? Text.parse(limits.group(2)) : 0;
    if (!(fits && threshold >= 0 && eog >= 0 && Double.isFinite(threshold + eog))) {
      throw UserError.of(
          "'" + reject + "' is not a value for --reject.",
          "Give microvolts, such as 100 or 100,eog=70, or none.");
    }
    String interval = baseline.replaceFirst("(?i)^\\s*stimulus\\s*=", "");
    return cleaning
        .with(
            new Epoching(
                    window.seconds().orElse(Epoching.DEFAULT.windowSeconds()),
                    window.asked(),
                    OptionText.interval(interval, "--baseline"),
                    !all().chosen("baseline"),
                    OptionText.constant(Epoching.Detrend.class, detrend))
                .lockedToResponse(lockTo.equals("response"), !interval.equals(baseline)))
        .with(
            new Rejection(
                threshold,
                fasterEpochs,
                fasterEpochs ? OptionText.interval(fasterWindow, "--faster-window") : null,
                eog))
        .with(OptionText.constant(Normalization.class, normalize));
  }
}
