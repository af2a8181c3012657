package org.erplens.study.options;

import java.util.List;
import org.erplens.data.Montage;
import org.erplens.data.UserError;
import org.erplens.signal.ChannelChoice;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** How to clean, filter and resample. */
final class CleaningOptions extends OptionGroup {
  @Parameter(
      label = "Band (Hz)",
      description =
          "The pass band as LOW:HIGH; LOW: for a high-pass, :HIGH for a low-pass, or 'none'. Epoched input is filtered only if this is given.",
      required = false)
  private String band = "0.5:20";

  @Parameter(
      label = "Filter order",
      description = "The order of the Butterworth filter, which runs forwards and backwards.",
      required = false,
      min = "1",
      max = "16")
  private int filterOrder = 4;

  @Parameter(
      label = "Notch (Hz)",
      description = "Frequencies of line noise to remove, such as 50 or 60,120.",
      required = false)
  private String notch = "";

  @Parameter(
      label = "Resample to (Hz)",
      description =
          "A rate, 'none', or 'auto': near 128 Hz for recordings, and unchanged for epoched input.",
      required = false)
  private String resample = "auto";

  @Parameter(
      label = "Channels",
      description = "The channels to keep, such as Fz,Cz,Pz. Cleaning still uses the others.",
      required = false)
  private String channels = "";

  @Parameter(
      label = "Drop channels",
      description = "Channels to remove before any other step.",
      required = false)
  private String dropChannels = "";

  @Parameter(
      label = "Interpolate onto montage",
      description =
          "The cap 8, 10-20, 32 or 10-10, or a list of standard names. Those that a recording lacks are interpolated.",
      required = false)
  private String montage = "";

  @Parameter(
      label = "Event shift (s)",
      description = "Added to every onset, to make up for a known delay of the stimulus.",
      required = false,
      min = "-60",
      max = "60")
  private double eventShift;

  @Parameter(
      label = "Bipolar EOG",
      description =
          "Pairs of eye electrodes to replace by their differences, such as EXG1-EXG2,EXG3-EXG4, or 'auto' to pair them by name.",
      required = false)
  private String bipolarEog = "";

  @Parameter(
      label = "Reference",
      description =
          "'average', channels such as M1,M2, 'common' for the average of the channels that all files have, or 'none' to keep the recording's own.",
      required = false)
  private String reference = "none";

  @Parameter(
      label = "Recover reference",
      description =
          "The electrode that the amplifier measured against, to be added as a channel. 'auto' takes FCz, Cz or CPz if it alone is missing between its neighbours.",
      required = false)
  private String recoverReference = "";

  @Parameter(
      label = "Bad channels",
      description =
          "Which channels to interpolate: those marked in the file, and also those found by kurtosis, by FASTER, by both or by either.",
      required = false,
      choices = {"none", "marked", "kurtosis", "faster", "both", "either"})
  private String badChannels = "marked";

  @Parameter(
      label = "Interpolate channels",
      description = "Channels known to be bad, to be interpolated in every recording.",
      required = false)
  private String interpolate = "";

  @Parameter(
      label = "ICA removes",
      description = "Which independent components to find and remove.",
      required = false,
      choices = {"none", "blinks"})
  private String ica = "none";

  /** The defaults for decoding. */
  CleaningOptions() {
    super("Cleaning");
  }

  /** With another default band and rate. */
  CleaningOptions(String band, String resample) {
    this();
    this.band = band;
    this.resample = resample;
  }

  /**
   * For a job whose purpose is cleaning: it repairs unasked, keeps a wide band, and leaves the
   * rate.
   */
  static CleaningOptions repairing() {
    CleaningOptions options = new CleaningOptions("0.1:40", "none");
    options.badChannels = "faster";
    options.ica = "blinks";
    return options;
  }

  Preprocessing preprocessing() {
    if (!names(channels).isEmpty() && !names(montage).isEmpty()) {
      throw UserError.of(
          "Both --channels and --montage say which channels come out.", "Give one of them.");
    }
    Cleaning cleaning =
        new Cleaning(
            names(dropChannels),
            eventShift,
            names(bipolarEog),
            reference.strip().equalsIgnoreCase("average") ? Cleaning.AVERAGE : names(reference),
            OptionText.isOff(recoverReference) ? "" : recoverReference.strip(),
            OptionText.constant(Cleaning.BadChannels.class, badChannels),
            names(interpolate),
            !OptionText.isOff(ica));
    return Preprocessing.DEFAULT
        .with(cleaning)
        .with(
            OptionText.isOff(montage)
                ? ChannelChoice.named(names(channels), false)
                : ChannelChoice.named(Montage.cap(montage), true))
        .with(filtering())
        .with(resampling());
  }

  private static List<String> names(String text) {
    return OptionText.isOff(text) ? List.of() : Text.split(text, ',').stream().distinct().toList();
  }

  private Filtering filtering() {
    List<Double> notches =
        names(notch).stream()
            .map(text -> hertz(text, "--notch", "Give frequencies such as 50 or 60,120."))
            .toList();
    if (OptionText.isOff(band)) {
      return new Filtering(0, 0, filterOrder, notches, false);
    }
    int colon = band.indexOf(':');
    double low = colon < 0 ? Double.NaN : edge(band.substring(0, colon));
    double high = edge(band.substring(colon + 1));
    if (!(low >= 0 && high >= 0 && Double.isFinite(low + high))) {
      throw UserError.of(
          "'" + band + "' is not a value for --band.",
          "Write 0.5:20 for a band, 0.1: for a high-pass, :30 for a low-pass, or none.");
    }
    return new Filtering(low, high, filterOrder, notches, all().chosen("band"));
  }

  private static double edge(String text) {
    return OptionText.isOff(text) ? 0 : Text.parse(text);
  }

  private Resampling resampling() {
    if (OptionText.isOff(resample)) {
      return Resampling.NONE;
    } else if (!resample.strip().equalsIgnoreCase("auto")) {
      return Resampling.to(hertz(resample, "--resample", "Give a rate in Hz, auto or none."));
    }
    // The rate must carry the band that was asked for.
    return new Resampling(
        Math.max(Resampling.DEFAULT.rateHz(), 2.5 * filtering().lowPassHz()), false);
  }

  private static double hertz(String text, String option, String remedy) {
    double value = Text.parse(text);
    if (!(value > 0 && Double.isFinite(value))) {
      throw UserError.of("'" + text + "' is not a value for " + option + ".", remedy);
    }
    return value;
  }
}
