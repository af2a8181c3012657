package org.erplens.explain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Trials;
import org.erplens.signal.Vectors;

/** Arithmetic on maps: arrays that are laid out as one trial is, row after row. */
public final class Maps {
  private Maps() {}

  /** Adds a multiple of a map to another, in place. */
  public static void add(float[] sum, float[] map, double factor) {
    Vectors.addScaled(sum, map, (float) factor);
  }

  public static float[] times(float[] map, double factor) {
    float[] product = new float[map.length];
    add(product, map, factor);
    return product;
  }

  public static double sum(float[] map) {
    double sum = 0;
    for (float value : map) {
      sum += value;
    }
    return sum;
  }

  /** A copy of a map in which some cells have the values of another. */
  public static float[] replaced(float[] map, int[] cells, float[] other) {
    float[] copy = map.clone();
    for (int cell : cells) {
      copy[cell] = other[cell];
    }
    return copy;
  }

  /** Pearson's r, taken as 0 where a side does not vary. */
  static double correlation(double[] one, double[] other) {
    double r = one.length < 2 ? 0 : new PearsonsCorrelation().correlation(one, other);
    return Double.isNaN(r) ? 0 : r;
  }

  public static double correlation(float[] one, float[] other) {
    return correlation(doubles(one), doubles(other));
  }

  public static double[] doubles(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(cell -> values[cell]).toArray();
  }

  /** The curves as the rows of one map. */
  public static float[] stacked(List<double[]> curves) {
    int width = curves.get(0).length;
    float[] map = new float[curves.size() * width];
    for (int cell = 0; cell < map.length; cell++) {
      map[cell] = (float) curves.get(cell / width)[cell % width];
    }
    return map;
  }

  /** For each sample, the mean over all rows of some channels. */
  public static double[] course(Trials axes, float[] map, int[] channels) {
    int samples = axes.time().samples();
    int size = map.length / axes.channels().size();
    double[] course = new double[samples];
    double weight = (double) samples / size / channels.length;
    for (int channel : channels) {
      for (int start = channel * size; start < (channel + 1) * size; start += samples) {
        for (int sample = 0; sample < samples; sample++) {
          course[sample] += weight * map[start + sample];
        }
      }
    }
    return course;
  }

  /** For each channel, the mean over its rows from the first to the last sample, both included. */
  public static double[] topography(Trials axes, float[] map, int first, int last) {
    int samples = axes.time().samples();
    int rowsEach = axes.rows() / axes.channels().size();
    double[] means = new double[axes.channels().size()];
    for (int row = 0; row < axes.rows(); row++) {
      double sum = 0;
      for (int sample = first; sample <= last; sample++) {
        sum += map[row * samples + sample];
      }
      means[row / rowsEach] += sum / rowsEach / (last - first + 1);
    }
    return means;
  }

  /**
   * The map as it is shown: channel by time, or for scaleograms the channels' mean, frequency by
   * time.
   */
  public static float[] picture(Trials axes, float[] map) {
    if (axes instanceof Epochs) {
      return map;
    }
    int size = map.length / axes.channels().size();
    return Planes.mean(
        IntStream.range(0, axes.channels().size())
            .mapToObj(channel -> Arrays.copyOfRange(map, channel * size, (channel + 1) * size))
            .toList());
  }

  public static int[] allChannels(Trials axes) {
    return IntStream.range(0, axes.channels().size()).toArray();
  }

  /** At most this many of the values, evenly spread. */
  public static int[] spread(int[] values, int most) {
    int count = Math.min(most, values.length);
    return IntStream.range(0, count)
        .map(index -> values[(int) ((long) index * values.length / count)])
        .toArray();
  }
}
