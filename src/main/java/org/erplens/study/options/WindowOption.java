package org.erplens.study.options;

import java.util.Optional;
import org.erplens.data.Interval;
import org.scijava.plugin.Parameter;

/** The stretch around each event that becomes a trial. */
final class WindowOption extends OptionGroup {
  @Parameter(
      label = "Window (s)",
      description =
          "The trial around each event, as FROM:TO. Epoched input is cropped only if this is given.",
      required = false,
      style = Styles.COMMON)
  private String window;

  WindowOption(String usual) {
    super("");
    window = usual;
  }

  Optional<Interval> seconds() {
    return Optional.ofNullable(OptionText.interval(window, "--window"));
  }

  /** Whether it is more than a default. */
  boolean asked() {
    return all().chosen("window") && seconds().isPresent();
  }
}
