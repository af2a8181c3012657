package org.erplens.explain.cells;

import java.util.Arrays;
import org.erplens.util.Text;

/**
 * One number for each person and cell.
 *
 * @param values one for each row of the design, NaN where there is none
 */
public record Measure(Kind kind, Place place, String unit, double[] values) {
  /** What is measured. */
  public enum Kind {
    /** Of all classes together, and kept in the rows of the reference class. */
    AUC("AUC"),
    MEAN("mean amplitude"),
    PEAK("peak amplitude"),
    LATENCY("peak latency"),
    AREA_LATENCY("area latency"),
    DIFFERENCE_MEAN("difference wave's mean amplitude"),
    DIFFERENCE_AREA_LATENCY("difference wave's area latency"),
    ATTRIBUTION("attribution"),
    SINGLE_TRIAL_LATENCY("single-trial latency"),
    SINGLE_TRIAL_AMPLITUDE("single-trial amplitude"),
    JITTER("jitter");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    /** As tables name it. */
    public String id() {
      return Text.lower(name());
    }

    public String words() {
      return words;
    }
  }

  /**
   * Where a measure is taken.
   *
   * @param region empty, as the window then is, for a measure of the whole trial
   * @param chosen whether it was chosen from these data, which makes a test of the class circular
   * @param main whether the summary and the figures are to show its measures
   */
  public record Place(String region, String window, boolean chosen, boolean main) {
    /** The region of a measure that is the mean of a time course. */
    public static final String OVER_TIME = "mean over time";

    public static final Place WHOLE_TRIAL = new Place("", "", false, true);

    /** Such as " at Pz, 250–600 ms,", to follow the name of a measure. */
    public String words() {
      return region.isEmpty()
          ? ""
          : region.equals(OVER_TIME)
              ? ", averaged over " + window + ","
              : " at " + region + (region.contains(window) ? "" : ", " + window + ",");
    }
  }

  public boolean has(int row) {
    return Double.isFinite(values[row]);
  }

  public boolean isEmpty() {
    return Arrays.stream(values).noneMatch(Double::isFinite);
  }
}
