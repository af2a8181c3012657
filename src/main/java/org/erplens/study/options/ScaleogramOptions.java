package org.erplens.study.options;

import java.util.Arrays;
import java.util.Map;
import org.erplens.data.UserError;
import org.erplens.signal.Filtering;
import org.erplens.signal.Normalization;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.signal.SuperletSettings;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** Whether and how trials are turned into superlet scaleograms. */
final class ScaleogramOptions extends OptionGroup {
  @Parameter(
      label = "Scaleogram frequencies (Hz)",
      description =
          "LOW:HIGH:COUNT, such as 1:30:59, turns the trials into superlet scaleograms. A decoder then gets the logarithm of the power of whitened channels, and is powernet unless another is chosen.",
      required = false)
  private String freqs = "";

  @Parameter(
      label = "Frequency spacing",
      description = "How the scaleogram's frequencies are spread.",
      required = false,
      choices = {"linear", "log"})
  private String spacing = "linear";

  @Parameter(
      label = "Superlet cycles",
      description = "The cycles of each superlet's shortest wavelet.",
      required = false,
      min = "0.5",
      max = "100")
  private double cycles = 3;

  @Parameter(
      label = "Superlet order",
      description =
          "One order, or LOW:HIGH to rise with frequency. Fractions are allowed; 1 is the plain Morlet scaleogram.",
      required = false)
  private String order = "1:5";

  @Parameter(
      label = "Additive superlets",
      description = "Give the wavelets c, c+1, c+2, ... cycles instead of c, 2c, 3c, ...",
      required = false)
  private boolean additive;

  @Parameter(
      label = "Scaleogram unit",
      description =
          "Power, amplitude, decibels against a baseline (db), or decibels against 1 (log), which is the default for decoding.",
      required = false,
      choices = {"power", "amplitude", "db", "log"})
  private String scaleogramUnit = "power";

  @Parameter(
      label = "Decibel baseline (s)",
      description =
          "The baseline interval for decibels, as FROM:TO. By default it is all the time before the event.",
      required = false)
  private String dbBaseline = "";

  @Parameter(
      label = "Scaleogram time points",
      description = "Keep every n-th sample so that about this many are left; 0 keeps all.",
      required = false,
      min = "0")
  private int timePoints;

  @Parameter(
      label = "Beyond a trial's edges",
      description =
          "How trials are padded for the wavelets: with the surrounding recording, or with zeros. Use zeros with long wavelets, which would otherwise mix neighbouring trials.",
      required = false,
      choices = {"recording", "zeros"})
  private String edges = "recording";

  ScaleogramOptions(String usualFrequencies) {
    super("");
    freqs = usualFrequencies;
  }

  /**
   * Decoding gets defaults that suit power. A recipe that has its own frequencies, such as an
   * earlier run, keeps the settings that it was made with, and so does the scaling from 0 to 1 of
   * Marochko and Longo.
   */
  @Override
  void preset(Map<String, String> presets) {
    if (all().given("freqs")
        && !OptionText.isOff(freqs)
        && !presets.containsKey("freqs")
        && !all().get("normalize").text().equals("min-max")
        && all().group(DecoderOptions.class).isPresent()) {
      presets.putIfAbsent("scaleogram-unit", "log");
      presets.putIfAbsent("normalize", "subject-whiten");

      if (!all().given("scaleogram-unit") || scaleogramUnit.equals("log")) {
        presets.putIfAbsent("model", DecoderOptions.FOR_SCALEOGRAMS);
      }
    }
  }

  /**
   * The default low-pass and rate give way, or they would remove frequencies that are to be shown.
   */
  Preprocessing after(Preprocessing waves) {
    if (OptionText.isOff(freqs)) {
      return waves;
    }
    double[] orders = Text.split(order, ':').stream().mapToDouble(Text::parse).toArray();
    if (orders.length == 0 || orders.length > 2 || Double.isNaN(Arrays.stream(orders).sum())) {
      throw UserError.of(
          "'" + order + "' is not a value for --order.",
          "Give one such as 8, or LOW:HIGH such as 1:10.");
    }
    SuperletSettings superlet =
        new SuperletSettings(
            SuperletSettings.parseFrequencies(freqs, spacing.equals("log")),
            cycles,
            orders[0],
            orders[orders.length - 1],
            additive,
            OptionText.constant(SuperletSettings.Unit.class, scaleogramUnit),
            OptionText.interval(dbBaseline, "--db-baseline"),
            timePoints,
            edges.equals("recording"),
            true,
            waves.normalization() == Normalization.SUBJECT_WHITEN && !all().given("normalize"));
    Filtering filter = waves.filtering();
    Resampling rate = waves.resampling();
    double highPassHz = Math.min(filter.highPassHz(), superlet.frequenciesHz().get(0) / 2);
    return waves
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
}
