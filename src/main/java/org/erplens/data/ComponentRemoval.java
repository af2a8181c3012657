package org.erplens.data;

import java.util.Arrays;
import java.util.List;

/**
 * Independent components to take out of a recording. It holds their weights and not only their
 * numbers, so it means the same whatever a later decomposition would find.
 *
 * @param numbers from 1, as they were shown
 * @param filters for each component, the weights of the channels that give its course
 * @param patterns for each component, how much of it each channel holds
 */
public record ComponentRemoval(
    List<Integer> numbers, List<String> channels, double[][] filters, double[][] patterns) {
  public ComponentRemoval {
    numbers = List.copyOf(numbers);
    channels = List.copyOf(channels);
    for (double[][] weights : List.of(filters, patterns)) {
      int width = channels.size();
      if (weights.length != numbers.size()
          || Arrays.stream(weights)
              .anyMatch(row -> row.length != width || !Double.isFinite(Arrays.stream(row).sum()))) {
        throw new IllegalArgumentException("The weights do not fit the components and channels");
      }
    }
  }

  /** A copy of the recording without them. Each channel keeps its offset. */
  public Recording from(Recording recording) {
    int[] rows = ChannelNames.indicesOf(recording.channels(), channels);
    int length = recording.length();
    float[] cleaned = recording.samples().clone();
    for (int component = 0; component < filters.length; component++) {
      double[] course = course(recording, rows, filters[component]);
      for (int row = 0; row < rows.length; row++) {
        for (int sample = 0; sample < length; sample++) {
          cleaned[rows[row] * length + sample] -=
              (float) (patterns[component][row] * course[sample]);
        }
      }
    }
    return recording.withSamples(cleaned, recording.channels());
  }

  /** A weighted sum of some rows, less its mean. */
  public static double[] course(Recording recording, int[] rows, double[] weights) {
    double[] course = new double[recording.length()];
    float[] samples = recording.samples();
    for (int row = 0; row < rows.length; row++) {
      for (int sample = 0; sample < course.length; sample++) {
        course[sample] += weights[row] * samples[rows[row] * course.length + sample];
      }
    }
    double mean = Arrays.stream(course).filter(Double::isFinite).average().orElse(0);
    Arrays.setAll(course, sample -> course[sample] - mean);
    return course;
  }
}
