package org.erplens.evaluate.align;

import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * What {@code --align} asks for.
 *
 * @param givenSeconds the shift, unless it is to be searched for; positive moves the events later
 */
public record AlignRequest(boolean automatic, double givenSeconds) {
  public static final AlignRequest NONE = new AlignRequest(false, 0);
  public static final AlignRequest AUTO = new AlignRequest(true, 0);

  private static final double LONGEST_SECONDS = 1;

  /** Reads {@code auto} or a number of seconds. */
  public static AlignRequest parse(String text) {
    if (text.strip().equalsIgnoreCase("auto")) {
      return AUTO;
    }
    double seconds = Text.parse(text.strip());
    if (!(Math.abs(seconds) <= LONGEST_SECONDS)) {
      throw UserError.of(
          "'" + text + "' is not a value for --align.",
          "Give auto, or seconds from -1 to 1, such as 0.105 for events 105 ms later.");
    }
    return new AlignRequest(false, seconds);
  }

  public boolean asked() {
    return automatic || givenSeconds != 0;
  }
}
