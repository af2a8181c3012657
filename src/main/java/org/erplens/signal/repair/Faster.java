package org.erplens.signal.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.signal.Channels;
import org.erplens.signal.Segments;
import org.erplens.signal.Vectors;

/** The outlier tests of FASTER (Nolan et al. 2010) for channels and for trials. */
final class Faster {
  static final String REFERENCE =
      "Nolan H, Whelan R, Reilly RB (2010). FASTER: Fully Automated Statistical Thresholding for EEG artifact Rejection. Journal of Neuroscience Methods 192:152-162.";

  /** Among fewer values, none can lie three deviations from their mean. */
  static final int FEWEST = 11;

  private static final double LIMIT = 3;

  private Faster() {}

  /** For each channel, the measures in which it is an outlier. */
  static List<List<String>> channels(double[][] rows, double[][] correlations) {
    Map<String, double[]> measures = new LinkedHashMap<>();
    measures.put(
        "correlation",
        Arrays.stream(correlations)
            .mapToDouble(row -> Arrays.stream(row).map(Math::abs).average().orElseThrow())
            .toArray());
    measures.put(
        "variance", Arrays.stream(rows).mapToDouble(row -> Moments.of(row).variance()).toArray());
    measures.put("Hurst exponent", Arrays.stream(rows).mapToDouble(Faster::hurst).toArray());
    List<List<String>> found =
        Stream.<List<String>>generate(ArrayList::new).limit(rows.length).toList();
    measures.forEach(
        (name, values) -> outliers(values).forEach(channel -> found.get(channel).add(name)));
    return found;
  }

  /**
   * The events whose trials are outliers in range, variance or offset, each averaged over channels.
   * At a gap or an end of the recording, the part of the window that exists is judged. Empty, with
   * a warning, if the trials are too few.
   */
  static Optional<Set<Integer>> trials(
      Recording recording, Interval windowSeconds, Progress progress) {
    Segments segments = new Segments(recording);
    int[] channels = Channels.goodEeg(recording.channels());
    List<Integer> judged = new ArrayList<>();
    List<int[]> spans = new ArrayList<>();
    for (int event = 0; event < recording.events().size(); event++) {
      int[] span = segments.around(recording.events().get(event).onsetSeconds(), windowSeconds);
      if (span[1] - span[0] > 1) {
        judged.add(event);
        spans.add(span);
      }
    }
    if (judged.size() < FEWEST) {
      progress.warn(
          "FASTER dropped no trials where a recording has fewer than "
              + FEWEST
              + ": none can be an outlier among so few.");
      return Optional.empty();
    }
    double[][] measures = new double[3][judged.size()];
    for (int channel : channels) {
      progress.checkCancelled();
      double[] row = Channels.row(recording, channel, 1);
      double level = Vectors.mean(row, 0, row.length);
      for (int trial = 0; trial < spans.size(); trial++) {
        double[] values = Arrays.copyOfRange(row, spans.get(trial)[0], spans.get(trial)[1]);
        Moments moments = Moments.of(values);
        measures[0][trial] += StatUtils.max(values) - StatUtils.min(values);
        measures[1][trial] += moments.variance();
        measures[2][trial] += Math.abs(moments.mean() - level);
      }
    }
    return Optional.of(
        Arrays.stream(measures)
            .flatMap(values -> outliers(values).mapToObj(judged::get))
            .collect(Collectors.toSet()));
  }

  private static IntStream outliers(double[] values) {
    double mean = StatUtils.mean(values);
    double deviation = Math.sqrt(StatUtils.variance(values));
    return IntStream.range(0, values.length)
        .filter(index -> Math.abs(values[index] - mean) > LIMIT * deviation);
  }

  /** From how much the second difference grows when its step is doubled. */
  private static double hurst(double[] row) {
    double near = 0;
    double far = 0;
    for (int sample = 4; sample < row.length; sample++) {
      double one = row[sample] - 2 * row[sample - 1] + row[sample - 2];
      double two = row[sample] - 2 * row[sample - 2] + row[sample - 4];
      near += one * one;
      far += two * two;
    }
    return 0.5 * Math.log(far / near) / Math.log(2);
  }
}
