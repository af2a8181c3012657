package org.erplens.io.parse;

import java.util.Collection;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** The wording of what goes wrong in every format. */
public final class Faults {
  private Faults() {}

  /** The file is not of the format, such as "an EDF file", that its name claims. */
  public static UserError foreign(String format) {
    return UserError.of(
        "This is not " + format + ", though its name says so.",
        "Check that it is the right file, and give it the ending of its real format.");
  }

  /** The file contradicts itself. {@code detail} is a clause. */
  public static UserError damaged(String detail) {
    return UserError.of("It is damaged or cut off: " + detail + ".", "Copy or export it again.");
  }

  /** The file uses a part of its format, named by a noun phrase, that is not read. */
  public static UserError unsupported(String feature) {
    return UserError.of(
        "It uses " + feature + ", which ERP Lens does not read.",
        "Export it again without that, or as EDF or BrainVision.");
  }

  /** The rate that the file states, else the one that the user gave. */
  public static double rateOr(double statedHz, double givenHz) {
    if (statedHz > 0 && Double.isFinite(statedHz)) {
      return statedHz;
    } else if (givenHz > 0) {
      return givenHz;
    }
    throw UserError.of("It states no sampling rate.", "Give the rate in Hz with --rate.");
  }

  /** Warns that the samples end before the header says. */
  public static void warnCutOff(Progress progress, double foundSeconds, double statedSeconds) {
    progress.warn(
        "The data end early: "
            + Text.number(statedSeconds - foundSeconds)
            + " s of "
            + Text.number(statedSeconds)
            + " s are missing. The first "
            + Text.number(foundSeconds)
            + " s were read.");
  }

  /** Warns that the last sample or record is incomplete, where no header tells the full length. */
  public static void warnPartial(
      Progress progress, String piece, long missingBytes, double foundSeconds) {
    progress.warn(
        "The data end early: "
            + (missingBytes > 0
                ? "the last " + piece + " lacks " + Text.count(missingBytes, "byte")
                : "the file was not closed")
            + ", and more may be missing. The "
            + Text.number(foundSeconds)
            + " s before it were read.");
  }

  /** Text from a file, made short and printable enough to quote. */
  public static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** Names joined by commas; of many, only the first. */
  public static String some(Collection<String> names) {
    return Text.some(names, 20);
  }
}
