package org.erplens.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.erplens.data.Amplitudes;
import org.erplens.data.ChannelNames;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.UserError;

/**
 * Makes a subject's EEG channels uncorrelated and equally large, so that a decoder meets the same
 * noise in every person and amplifier. Of all the ways to do so, the symmetric one leaves each
 * channel most like it was. No label is used.
 */
public final class Whitening {
  /**
   * The column with a checksum of the signal at each event before whitening. The whitened samples
   * depend on which runs were given, so a model could not recognize its training trials by them.
   */
  public static final String CHECKSUM = "signal_checksum";

  private static final double SHRINKAGE = 0.05;

  /** A sample counts at most this many times the median length, so that artifacts weigh little. */
  private static final double LONGEST = 2;

  private static final int MOST_SAMPLES = 50_000;

  private static final Step STEP =
      Amplitudes.leaving(
          "whitened",
          new Step(
              "normalize",
              "Each subject's EEG channels were divided by their median absolute deviations and whitened by the inverse square root of their covariance, shrunk by 5%, and so have no unit."));

  private Whitening() {}

  /** The runs of one subject, all through the same matrix. */
  static List<Recording> of(List<Recording> runs, Progress progress) {
    List<String> names = eegNames(runs.get(0));
    for (Recording run : runs) {
      if (eegNames(run).size() != names.size()
          || !ChannelNames.missing(run.channels(), names).isEmpty()) {
        throw UserError.of(
            "The runs of one subject differ in their channels, and so cannot be whitened alike.",
            "List those that all have with --channels.");
      }
    }
    int stride = (int) (runs.stream().mapToLong(Recording::length).sum() / MOST_SAMPLES) | 1;
    double[][] rows =
        names.stream()
            .map(
                name ->
                    runs.stream()
                        .flatMapToDouble(
                            run ->
                                Arrays.stream(
                                    Channels.row(
                                        run, ChannelNames.indexOf(run.channels(), name), stride)))
                        .toArray())
            .toArray(double[][]::new);
    SimpleMatrix matrix = matrix(rows);
    return runs.stream()
        .map(run -> applied(matrix, ChannelNames.indicesOf(run.channels(), names), run, progress))
        .toList();
  }

  private static List<String> eegNames(Recording run) {
    return Arrays.stream(Channels.eeg(run.channels()))
        .mapToObj(channel -> run.channels().get(channel).name())
        .toList();
  }

  /** Scaling comes first, or one noisy electrode would set the shrinkage for all. */
  private static SimpleMatrix matrix(double[][] rows) {
    double[] gains = new double[rows.length];
    for (int channel = 0; channel < rows.length; channel++) {
      double[] row = rows[channel];
      double median = new Median().evaluate(row);
      double deviation =
          new Median()
              .evaluate(Arrays.stream(row).map(value -> Math.abs(value - median)).toArray());
      double gain = deviation > 0 ? 1 / deviation : 0;
      Arrays.setAll(row, sample -> (row[sample] - median) * gain);
      gains[channel] = gain;
    }
    double[] lengths =
        IntStream.range(0, rows[0].length)
            .mapToDouble(
                sample ->
                    Math.sqrt(
                        Arrays.stream(rows).mapToDouble(row -> row[sample] * row[sample]).sum()))
            .toArray();
    double limit = LONGEST * new Median().evaluate(lengths);
    if (!(limit > 0)) {
      throw UserError.of(
          "Most of the EEG is flat, so it cannot be whitened.",
          "Check the recording, or set --normalize none.");
    }
    Arrays.stream(rows)
        .forEach(
            row ->
                Arrays.setAll(row, sample -> row[sample] * Math.min(1, limit / lengths[sample])));
    SimpleMatrix samples = new SimpleMatrix(rows);
    SimpleMatrix covariance = samples.mult(samples.transpose()).divide(lengths.length);
    SimpleSVD<SimpleMatrix> parts = covariance.svd();
    double floor = SHRINKAGE * covariance.trace() / rows.length;
    double[] roots =
        Arrays.stream(parts.getSingularValues())
            .map(value -> 1 / Math.sqrt((1 - SHRINKAGE) * value + floor))
            .toArray();
    return parts
        .getU()
        .mult(SimpleMatrix.diag(roots))
        .mult(parts.getU().transpose())
        .mult(SimpleMatrix.diag(gains));
  }

  private static Recording applied(
      SimpleMatrix matrix, int[] channels, Recording run, Progress progress) {
    int length = run.length();
    float[] samples = run.samples().clone();
    for (int into = 0; into < channels.length; into++) {
      progress.checkCancelled();
      int first = channels[into] * length;
      Arrays.fill(samples, first, first + length, 0);
      for (int from = 0; from < channels.length; from++) {
        float weight = (float) matrix.get(into, from);
        for (int sample = 0; sample < length; sample++) {
          samples[first + sample] += weight * run.samples()[channels[from] * length + sample];
        }
      }
    }
    List<Event> events =
        run.events().stream()
            .map(event -> event.with(CHECKSUM, checksum(run, channels, event)))
            .toList();
    return run.withSamples(samples, run.channels()).withEvents(events).withStep(STEP);
  }

  /** Model files store these values, so this formula must never change. */
  private static String checksum(Recording run, int[] channels, Event event) {
    int first = Math.max(0, run.time().nearest(event.onsetSeconds()));
    long sum = 0;
    for (int sample = first; sample < Math.min(run.length(), first + 16); sample++) {
      // Adding the channels' bits keeps their order out of it.
      for (int channel : channels) {
        sum += Float.floatToRawIntBits(run.samples()[channel * run.length() + sample]);
      }
      sum = Long.rotateLeft(sum, 27) * 0x9E3779B97F4A7C15L;
    }
    return sum == 0 ? "" : Long.toHexString(sum);
  }
}
