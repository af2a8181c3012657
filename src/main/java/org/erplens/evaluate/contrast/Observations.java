package org.erplens.evaluate.contrast;

import java.util.Arrays;
import java.util.List;
import org.erplens.data.Event;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;

/**
 * What was measured around each event. The first class is the non-targets, and all others are
 * targets.
 *
 * @param outputs per trial and lag, the probability of not being a non-target
 * @param waves per trial, the EEG of the region
 * @param unit that of the waves and amplitudes
 * @param atOnset the output with the window on the event itself
 * @param amplitudes the region's mean within the amplitude window
 * @param nearby per trial, the recording's other events, with their onsets counted from its own
 */
public record Observations(
    TrialTable table,
    TimeAxis lags,
    List<float[]> outputs,
    TimeAxis time,
    List<float[]> waves,
    String unit,
    double[] atOnset,
    double[] amplitudes,
    List<List<Event>> nearby) {
  /** The same trials with more known of them. */
  public Observations withTable(TrialTable other) {
    return new Observations(other, lags, outputs, time, waves, unit, atOnset, amplitudes, nearby);
  }

  /** The given trials, in that order. */
  public Observations select(int[] trials) {
    return new Observations(
        table.select(trials),
        lags,
        Arrays.stream(trials).mapToObj(outputs::get).toList(),
        time,
        Arrays.stream(trials).mapToObj(waves::get).toList(),
        unit,
        Arrays.stream(trials).mapToDouble(trial -> atOnset[trial]).toArray(),
        Arrays.stream(trials).mapToDouble(trial -> amplitudes[trial]).toArray(),
        Arrays.stream(trials).mapToObj(nearby::get).toList());
  }
}
