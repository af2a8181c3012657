package org.erplens.evaluate.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.util.Text;

/**
 * By how much each event is moved.
 *
 * @param shifts one for each experiment that was searched; none if the shift was given
 */
public record Alignment(List<Shift> shifts, ToDoubleFunction<Moment> seconds) {
  /** The column with each trial's shift, in seconds. */
  public static final String COLUMN = "align_shift";

  public static final Alignment NONE = given(0);

  /** Shifts that differ by more than this are no longer one peak found twice. */
  private static final double AGREEMENT_SECONDS = 0.05;

  /**
   * What the search found in one experiment.
   *
   * @param curve of all the trials that were searched
   * @param usedSeconds the shifts that trials were given, each found without those trials
   */
  public record Shift(String experiment, ShiftCurve curve, DoubleSummaryStatistics usedSeconds) {
    private String events() {
      return experiment.isEmpty() ? "the events" : "the events of " + experiment;
    }

    private boolean moves() {
      return usedSeconds.getMin() != 0 || usedSeconds.getMax() != 0;
    }

    private String sentence() {
      if (!moves()) {
        return "Alignment left " + events() + " where they are.";
      }
      double best = curve.shiftSeconds();
      String used =
          usedSeconds.getMin() == usedSeconds.getMax()
              ? ShiftCurve.inWords(usedSeconds.getMin())
              : "by "
                  + Math.round(1000 * usedSeconds.getMin())
                  + " to "
                  + Math.round(1000 * usedSeconds.getMax())
                  + " ms";
      return "Alignment moved "
          + events()
          + " "
          + used
          + "."
          + (best == 0
              ? ""
              : " The AUC is "
                  + Text.fixed(curve.aucAt(0), 3)
                  + " as recorded, and "
                  + Text.fixed(curve.aucAt(best), 3)
                  + " with --align "
                  + Text.fixed(best, 3)
                  + ".");
    }

    /** Says why the shift may be wrong, if it may. */
    void warn(Progress progress) {
      double best = curve.shiftSeconds();
      if (curve.upsideDown()) {
        progress.warn(
            "At some shift of "
                + events()
                + ", the AUC is further below chance than it is above chance at any. The classes may be swapped, or the reference may turn the wave over. Check both before you trust the alignment.");
      }
      if (!curve.aboveChance()) {
        progress.warn(
            "No shift of "
                + events()
                + " from "
                + Math.round(1000 * curve.seconds()[0])
                + " to "
                + Math.round(1000 * curve.seconds()[curve.seconds().length - 1])
                + " ms lifts the AUC clearly above chance. The right one may lie beyond those, the model may not fit these recordings, or the trials may be too few.");
      } else if (curve.peaksAtEnd()) {
        progress.warn(
            "The best shift of "
                + events()
                + ", "
                + Math.round(1000 * best)
                + " ms, is the furthest that could be tried, so the right one may lie beyond it.");
      }
      if (Math.max(best, usedSeconds.getMax()) - Math.min(best, usedSeconds.getMin())
          > AGREEMENT_SECONDS) {
        progress.warn(
            "Different parts of the data call for different shifts of "
                + events()
                + ", which blurs latencies. Look at the plot of AUC against shift, and give one shift with --align SECONDS.");
      }
    }
  }

  /** One shift for all events. */
  public static Alignment given(double seconds) {
    return new Alignment(List.of(), moment -> seconds);
  }

  /** Each trial's shift. */
  public double[] secondsOf(TrialTable table) {
    return IntStream.range(0, table.size())
        .mapToDouble(trial -> seconds.applyAsDouble(Moment.of(table, trial)))
        .toArray();
  }

  /** The one shift that stands for all those of an experiment. */
  public double typicalSeconds(String experiment) {
    return shifts.stream()
        .filter(shift -> shift.experiment.equals(experiment))
        .mapToDouble(shift -> shift.curve.shiftSeconds())
        .findFirst()
        .orElseGet(() -> seconds.applyAsDouble(new Moment(experiment, "", "", "", 0)));
  }

  public boolean isNone() {
    return shifts.isEmpty() && typicalSeconds("") == 0;
  }

  /** The table with the column {@link #COLUMN}, unless nothing is aligned. */
  public TrialTable marking(TrialTable table) {
    return isNone()
        ? table
        : table.withColumn(COLUMN, Arrays.stream(secondsOf(table)).mapToObj(Text::exact).toList());
  }

  /** A line for each experiment; empty if nothing is aligned. */
  public String summary() {
    return shifts.isEmpty() && !isNone()
        ? "The events were moved " + ShiftCurve.inWords(typicalSeconds("")) + ", as given."
        : shifts.stream().map(Shift::sentence).collect(Collectors.joining("\n"));
  }

  /** For a methods paragraph; none if nothing is aligned. */
  public List<Step> steps() {
    return isNone()
        ? List.of()
        : List.of(
            new Step(
                "align",
                (shifts.isEmpty()
                        ? ""
                        : "The events of the new recordings were aligned to the model by the shift with the highest AUC, each by the labels of other trials only. ")
                    + summary()
                        .replace("\n", " ")
                        .replace("with --align", "with a shift in seconds of")));
  }

  /** The curves; none if the shift was given. */
  public List<Table> tables() {
    List<List<Object>> rows = new ArrayList<>();
    for (Shift shift : shifts) {
      for (int at = 0; at < shift.curve.seconds().length; at++) {
        rows.add(List.of(shift.experiment, shift.curve.seconds()[at], shift.curve.auc()[at]));
      }
    }
    return rows.isEmpty()
        ? List.of()
        : List.of(new Table("Alignment", List.of("experiment", "shift", "auc"), rows));
  }
}
