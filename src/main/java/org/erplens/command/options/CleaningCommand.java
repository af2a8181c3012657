package org.erplens.command.options;

import java.util.List;
import java.util.Locale;
import org.erplens.command.Section;
import org.erplens.data.Montage;
import org.erplens.data.UserError;
import org.erplens.signal.ChannelChoice;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** A command that can clean, filter and resample what it reads. */
@Section("Cleaning")
public abstract class CleaningCommand extends RecipeCommand {
  /** Switches a step off. */
  protected static final String NONE = "none";

  @Parameter(
      label = "Band (Hz)",
      description =
          "The pass band as LOW:HIGH; LOW: for a high-pass, :HIGH for a low-pass, or 'none'. Epoched input is filtered only if this is given.",
      required = false,
      persist = false)
  private String band = "0.5:20";

  @Parameter(
      label = "Filter order",
      description = "The order of the Butterworth filter, which runs forwards and backwards.",
      required = false,
      persist = false,
      min = "1",
      max = "16")
  private int filterOrder = 4;

  @Parameter(
      label = "Notch (Hz)",
      description = "Frequencies of line noise to remove, such as 50 or 60,120.",
      required = false,
      persist = false)
  private String notch = "";

  @Parameter(
      label = "Resample to (Hz)",
      description =
          "A rate, 'none', or 'auto': near 128 Hz for recordings, and unchanged for epoched input.",
      required = false,
      persist = false)
  private String resample = "auto";

  @Parameter(
      label = "Channels",
      description = "The channels to keep, such as Fz,Cz,Pz. Cleaning still uses the others.",
      required = false,
      persist = false)
  private String channels = "";

  @Parameter(
      label = "Drop channels",
      description = "Channels to remove before any other step.",
      required = false,
      persist = false)
  private String dropChannels = "";

  @Parameter(
      label = "Interpolate onto montage",
      description =
          "The cap 8, 10-20, 32 or 10-10, or a list of standard names. Those that a recording lacks are interpolated.",
      required = false,
      persist = false)
  private String montage = "";

  @Parameter(
      label = "Event shift (s)",
      description = "Added to every onset, to make up for a known delay of the stimulus.",
      required = false,
      persist = false,
      min = "-60",
      max = "60")
  private double eventShift;

  @Parameter(
      label = "Bipolar EOG",
      description =
          "Pairs of eye electrodes to replace by their differences, such as EXG1-EXG2,EXG3-EXG4, or 'auto' to pair them by name.",
      required = false,
      persist = false)
  private String bipolarEog = "";

  @Parameter(
      label = "Reference",
      description = "'average', channels such as M1,M2, or 'none' to keep the recording's own.",
      required = false,
      persist = false)
  private String reference = NONE;

  @Parameter(
      label = "Recover reference",
      description =
          "The electrode that the amplifier measured against, to be added as a channel. 'auto' takes FCz, Cz or CPz if it alone is missing between its neighbours.",
      required = false,
      persist = false)
  private String recoverReference = "";

  @Parameter(
      label = "Bad channels",
      description =
          "Which channels to interpolate: those marked in the file, and also those found by kurtosis, by FASTER, by both or by either.",
      required = false,
      persist = false,
      choices = {NONE, "marked", "kurtosis", "faster", "both", "either"})
  private String badChannels = "marked";

  @Parameter(
      label = "Interpolate channels",
      description = "Channels known to be bad, to be interpolated in every recording.",
      required = false,
      persist = false)
  private String interpolate = "";

  @Parameter(
      label = "ICA removes",
      description = "Which independent components to find and remove.",
      required = false,
      persist = false,
      choices = {NONE, "blinks"})
  private String ica = NONE;

  /** For a constructor whose command has other defaults. */
  protected final void filterByDefault(String defaultBand, String defaultRate) {
    band = defaultBand;
    resample = defaultRate;
  }

  /** For a constructor whose command repairs without being asked to. */
  protected final void repairByDefault() {
    badChannels = "faster";
    ica = "blinks";
  }

  @Override
  protected void validate() {
    super.validate();
    preprocessing();
  }

  /** What the options ask for. */
  protected Preprocessing preprocessing() {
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
            isOff(recoverReference) ? "" : recoverReference.strip(),
            constant(Cleaning.BadChannels.class, badChannels),
            names(interpolate),
            !isOff(ica));
    return Preprocessing.DEFAULT
        .with(cleaning)
        .with(
            isOff(montage)
                ? ChannelChoice.named(names(channels), false)
                : ChannelChoice.named(Montage.cap(montage), true))
        .with(filtering())
        .with(resampling());
  }

  /** Whether an option is empty or {@code none}. */
  protected static boolean isOff(String text) {
    return text.isBlank() || text.strip().equalsIgnoreCase(NONE);
  }

  /** The constant that a choice such as {@code min-max} stands for. */
  protected static <E extends Enum<E>> E constant(Class<E> type, String choice) {
    return Enum.valueOf(type, choice.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private static List<String> names(String text) {
    return isOff(text) ? List.of() : Text.split(text, ',').stream().distinct().toList();
  }

  private Filtering filtering() {
    List<Double> notches =
        names(notch).stream()
            .map(text -> hertz(text, "--notch", "Give frequencies such as 50 or 60,120."))
            .toList();
    if (isOff(band)) {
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
    return new Filtering(low, high, filterOrder, notches, chosen("band"));
  }

  private static double edge(String text) {
    return isOff(text) ? 0 : Text.parse(text);
  }

  private Resampling resampling() {
    if (isOff(resample)) {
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
