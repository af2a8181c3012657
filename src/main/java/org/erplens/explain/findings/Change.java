package org.erplens.explain.findings;

import com.google.gson.annotations.SerializedName;
import org.erplens.util.Api;
import org.erplens.util.Text;

/**
 * One way in which a class differs from the reference class, and by how much.
 *
 * @param size the class less the reference
 * @param low the start of its 95% interval, which is over the subjects or, with fewer than six,
 *     over stretches of their trials; NaN if there is too little for one
 * @param high the end of that interval
 * @param unit that of the voltage, or {@code ms}, or {@code dB}
 */
@Api
public record Change(Kind kind, double size, double low, double high, String unit) {
  /** What differs. Later releases may add others. */
  @Api
  public enum Kind {
    /** A wave is larger or smaller, or present in one class. */
    @SerializedName("amplitude")
    AMPLITUDE,
    /** The same wave comes later or, if the size is negative, earlier. */
    @SerializedName("latency")
    LATENCY,
    /** Single trials vary more in time, or less. The size is the deviation of the added jitter. */
    @SerializedName("jitter")
    JITTER,
    /** A rhythm is stronger or weaker, apart from any change in the ERP. */
    @SerializedName("power")
    POWER,
    /** The data cannot tell. The size is the difference in mean voltage. */
    @SerializedName("unclear")
    UNCLEAR
  }

  /** Such as "4.2 µV (95% interval 3.1 to 5.3)", counted in the direction of a sign. */
  String amount(double sign) {
    int decimals = unit.equals("ms") ? 0 : Math.abs(size) < 0.5 ? 2 : 1;
    String from = Text.fixed(Math.min(sign * low, sign * high), decimals);
    String to = Text.fixed(Math.max(sign * low, sign * high), decimals);
    String interval = Double.isNaN(low) ? "" : " (95% interval " + from + " to " + to + ")";
    return Text.fixed(sign * size, decimals) + " " + unit + interval;
  }
}
