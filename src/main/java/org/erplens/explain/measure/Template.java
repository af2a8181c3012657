package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.stats.BlockToeplitz;
import org.erplens.stats.Rows;

/** A component as at most two scalp patterns, each with its course, to be matched at any shift. */
final class Template {
  /** A second pattern lets the wave travel over the scalp; a third was mostly noise. */
  private static final int RANK = 2;

  private final Grid grid;
  private final BlockToeplitz background;
  private final List<double[]> courses = new ArrayList<>();
  private final List<UnaryOperator<double[]>> whitenings = new ArrayList<>();
  private final double[][] shifted;
  private final double[] energies;

  /** The template itself, laid out as a trial. */
  final float[] wave;

  /** Keeps of a windowed wave what stands out most from the background. */
  Template(float[] windowed, Grid grid, BlockToeplitz background) {
    this.grid = grid;
    this.background = background;
    int samples = grid.time().samples();
    double[][] rows = new double[grid.channels()][samples];
    double[][] white = new double[samples][];
    for (int sample = 0; sample < samples; sample++) {
      double[] field = new double[rows.length];
      for (int channel = 0; channel < rows.length; channel++) {
        field[channel] = windowed[channel * samples + sample];
        rows[channel][sample] = field[channel];
      }
      white[sample] = Rows.dot(field, field) > 0 ? background.whitenChannels(field) : field;
    }
    wave = new float[windowed.length];
    for (int rank = 0; rank < Math.min(RANK, rows.length); rank++) {
      double[] course = takeStrongest(white);
      double[] pattern = Arrays.stream(rows).mapToDouble(row -> Rows.dot(row, course)).toArray();
      for (int cell = 0; cell < wave.length; cell++) {
        wave[cell] += (float) (pattern[cell / samples] * course[cell % samples]);
      }
      courses.add(course);
      whitenings.add(background.whitening(pattern));
    }
    shifted =
        IntStream.rangeClosed(-grid.reach(), grid.reach())
            .mapToObj(this::whitened)
            .toArray(double[][]::new);
    double least = 1e-6 * Rows.dot(shifted[grid.reach()], shifted[grid.reach()]) + 1e-30;
    energies =
        Arrays.stream(shifted).mapToDouble(one -> Math.max(least, Rows.dot(one, one))).toArray();
  }

  /** The greatest length of the template's vector of channels. */
  double peak() {
    double[] squares = new double[grid.time().samples()];
    for (int cell = 0; cell < wave.length; cell++) {
      squares[cell % squares.length] += wave[cell] * wave[cell];
    }
    return Math.sqrt(StatUtils.max(squares));
  }

  /** A trial as {@link #match} takes it. */
  double[] whiten(float[] trial) {
    return background.whiten(grid.binned(trial));
  }

  Match match(double[] white) {
    double[] products = new double[shifted.length];
    Arrays.setAll(products, shift -> Rows.dot(shifted[shift], white));
    return new Match(products, energies, 1);
  }

  /** The whitened template, moved later by some samples. */
  double[] whitened(int shift) {
    double[] sum = new double[grid.bins() * grid.channels()];
    for (int rank = 0; rank < courses.size(); rank++) {
      Rows.addScaled(sum, 1, whitenings.get(rank).apply(grid.binned(courses.get(rank), shift)));
    }
    return sum;
  }

  /** The first singular vector over the rows, by power iteration; it is taken out of them. */
  private static double[] takeStrongest(double[][] rows) {
    double[] sizes = Arrays.stream(rows).mapToDouble(row -> Rows.dot(row, row)).toArray();
    double[] direction = rows[Rows.largest(sizes)].clone();
    double[] course = new double[rows.length];
    for (int step = 0; step < 25; step++) {
      for (int row = 0; row < rows.length; row++) {
        course[row] = sizes[row] > 0 ? Rows.dot(rows[row], direction) : 0;
      }
      double length = Math.max(Double.MIN_NORMAL, Math.sqrt(Rows.dot(course, course)));
      Arrays.fill(direction, 0);
      for (int row = 0; row < rows.length; row++) {
        course[row] /= length;
        if (sizes[row] > 0) {
          Rows.addScaled(direction, course[row], rows[row]);
        }
      }
    }
    for (int row = 0; row < rows.length; row++) {
      Rows.addScaled(rows[row], -course[row], direction);
    }
    return course;
  }
}
