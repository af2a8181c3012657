package org.erplens.signal.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.signal.Channels;
import org.erplens.signal.Cleaning;

/** Tests the EEG channels against each other, on an average reference. */
final class BadChannelFinder {
  private static final double KURTOSIS_LIMIT = 5;
  private static final double TRIMMED_SHARE = 0.1;
  private static final int MOST_SAMPLES = 20_000;

  /** Blinks make outliers of frontal channels too, but a fault is not shared with a neighbour. */
  private static final double SHARED_CORRELATION = 0.8;

  private BadChannelFinder() {}

  /** The reason for each bad channel among those that are still thought good. */
  static Map<Integer, String> find(Recording probe, Cleaning.BadChannels test, Progress progress) {
    int[] good = Channels.goodEeg(probe.channels());
    if (good.length < Faster.FEWEST) {
      progress.warn(
          "Bad channels were not searched for: the tests need "
              + Faster.FEWEST
              + " EEG channels to compare.");
      return Map.of();
    }
    Recording referenced = Mixing.reference(probe.channels(), good).apply(probe, progress);
    double[][] rows =
        Arrays.stream(good)
            .mapToObj(channel -> Channels.row(referenced, channel, 1))
            .toArray(double[][]::new);
    double[][] correlations = correlations(referenced, good, progress);
    List<List<String>> faster = Faster.channels(rows, correlations);
    double[] kurtosis =
        trimmedScores(Arrays.stream(rows).mapToDouble(row -> Moments.of(row).kurtosis()).toArray());
    Map<Integer, String> found = new TreeMap<>();
    for (int row = 0; row < good.length; row++) {
      List<String> measures = new ArrayList<>();
      boolean peaked =
          test != Cleaning.BadChannels.FASTER && Math.abs(kurtosis[row]) > KURTOSIS_LIMIT;
      boolean outlying = test != Cleaning.BadChannels.KURTOSIS && !faster.get(row).isEmpty();
      if (peaked) {
        measures.add("kurtosis");
      }
      if (outlying) {
        measures.addAll(faster.get(row));
      }
      boolean flagged = test == Cleaning.BadChannels.BOTH ? peaked && outlying : peaked || outlying;
      if (flagged && closestCorrelation(correlations, row) < SHARED_CORRELATION) {
        found.put(good[row], "outlier in " + String.join(", ", measures));
      }
    }
    return found;
  }

  static Step step(Cleaning.BadChannels test) {
    String kurtosis = "kurtosis (|z| > 5)";
    String faster =
        "FASTER (|z| > 3 in correlation, variance or Hurst exponent; Nolan et al., 2010)";
    String tests =
        switch (test) {
          case KURTOSIS -> kurtosis;
          case FASTER -> faster;
          case BOTH -> "both " + kurtosis + " and " + faster;
          default -> "either " + kurtosis + " or " + faster;
        };
    Step step =
        new Step(
            "bad-channels",
            "In each recording, without using labels, a channel counted as bad if it was flat, or if it was flagged by "
                + tests
                + " and correlated below 0.8 with every other.");
    return test == Cleaning.BadChannels.KURTOSIS ? step : step.citing(Faster.REFERENCE);
  }

  private static double closestCorrelation(double[][] correlations, int row) {
    return IntStream.range(0, correlations.length)
        .filter(other -> other != row)
        .mapToDouble(other -> correlations[row][other])
        .max()
        .orElse(0);
  }

  private static double[][] correlations(Recording recording, int[] channels, Progress progress) {
    int stride = Math.max(1, recording.length() / MOST_SAMPLES);
    double[][] rows =
        Arrays.stream(channels)
            .mapToObj(channel -> Moments.standardized(Channels.row(recording, channel, stride)))
            .toArray(double[][]::new);
    double[][] correlations = new double[rows.length][rows.length];
    for (int row = 0; row < rows.length; row++) {
      progress.checkCancelled();
      for (int other = 0; other <= row; other++) {
        correlations[row][other] = Moments.meanProduct(rows[row], rows[other]);
        correlations[other][row] = correlations[row][other];
      }
    }
    return correlations;
  }

  /** Z-scores by the mean and deviation of the middle values, as in EEGLAB's channel rejection. */
  private static double[] trimmedScores(double[] values) {
    int trimmed = (int) Math.round(TRIMMED_SHARE * values.length);
    double[] middle =
        Arrays.stream(values).sorted().skip(trimmed).limit(values.length - 2L * trimmed).toArray();
    double mean = StatUtils.mean(middle);
    double deviation = Math.sqrt(StatUtils.variance(middle));
    return Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
  }
}
