package org.erplens.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.erplens.data.Amplitudes;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.data.UserError;

/** The scalings of {@link Normalization}. */
public final class Scalings {
  private Scalings() {}

  /** The runs of one subject, divided by the median absolute deviation of all their EEG. */
  static List<Recording> byMedianDeviation(List<Recording> runs) {
    long count =
        runs.stream()
            .mapToLong(run -> (long) Channels.eeg(run.channels()).length * run.length())
            .sum();
    // Beyond some millions of samples, an even spread of them gives the same median to three
    // digits.
    int stride = (int) (count / 4_000_000) | 1;
    double[] values =
        runs.stream()
            .flatMapToDouble(
                run ->
                    Arrays.stream(Channels.eeg(run.channels()))
                        .flatMap(
                            channel ->
                                IntStream.iterate(
                                    channel * run.length(),
                                    at -> at < (channel + 1) * run.length(),
                                    at -> at + stride))
                        .mapToDouble(at -> run.samples()[at]))
            .toArray();
    double median = new Median().evaluate(values);
    Arrays.setAll(values, index -> Math.abs(values[index] - median));
    double deviation = new Median().evaluate(values);
    if (!(deviation > 0)) {
      throw UserError.of(
          "Most of the EEG is flat, so it cannot be scaled.",
          "Check the recording, or set --normalize none.");
    }
    Step step =
        Amplitudes.leaving(
            "MAD",
            new Step(
                "normalize",
                "Each subject's data were divided by the median absolute deviation of all its EEG samples, and so have no unit."));
    List<Recording> scaled = new ArrayList<>();
    for (Recording run : runs) {
      float[] samples = run.samples().clone();
      for (int index = 0; index < samples.length; index++) {
        samples[index] = (float) (samples[index] / deviation);
      }
      scaled.add(run.withSamples(samples, run.channels()).withStep(step));
    }
    return scaled;
  }

  /** Each channel of each trial from 0 to 1; a flat one is 0. */
  static Trials toUnitRange(Trials trials) {
    int size = trials.rows() / trials.channels().size() * trials.time().samples();
    List<float[]> planes = new ArrayList<>();
    for (float[] plane : trials.planes()) {
      float[] scaled = plane.clone();
      for (int from = 0; from < scaled.length; from += size) {
        toUnitRange(scaled, from, from + size);
      }
      planes.add(scaled);
    }
    Trials result =
        trials instanceof Scaleograms old
            ? new Scaleograms(
                planes,
                old.time(),
                old.frequenciesHz(),
                UNIT_RANGE,
                old.channels(),
                old.table(),
                old.history())
            : trials.withTrials(planes, trials.table());
    return result.withStep(UNIT_RANGE_STEP);
  }

  public static final String UNIT_RANGE = "0 to 1";
  public static final Step UNIT_RANGE_STEP =
      Amplitudes.leaving(
          UNIT_RANGE,
          new Step("normalize", "Each channel of each trial was scaled to the range 0 to 1."));

  public static void toUnitRange(float[] values, int from, int to) {
    float least = values[from];
    float most = values[from];
    for (int index = from; index < to; index++) {
      least = Math.min(least, values[index]);
      most = Math.max(most, values[index]);
    }
    for (int index = from; index < to; index++) {
      values[index] = most > least ? (values[index] - least) / (most - least) : 0;
    }
  }
}
