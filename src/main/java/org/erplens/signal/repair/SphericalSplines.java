package org.erplens.signal.repair;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;
import org.erplens.data.Channel;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.signal.Channels;

/** Estimates the potential anywhere on the scalp from the good channels (Perrin et al. 1989). */
final class SphericalSplines {
  static final String REFERENCE =
      "Perrin F, Pernier J, Bertrand O, Echallier JF (1989). Spherical splines for scalp potential and current density mapping. Electroencephalography and Clinical Neurophysiology 72(2):184-187.";
  static final int FEWEST_SOURCES = 4;

  private static final int STIFFNESS = 4;
  private static final int LEGENDRE_TERMS = 50;
  private static final double SMOOTHING = 1e-5;

  private final int channelCount;
  private final int[] sources;
  private final List<Position> positions;
  private final SimpleMatrix inverse;

  private SphericalSplines(int channelCount, int[] sources, List<Position> positions) {
    this.channelCount = channelCount;
    this.sources = sources;
    this.positions = positions;
    SimpleMatrix system = new SimpleMatrix(sources.length + 1, sources.length + 1);
    for (int row = 0; row < sources.length; row++) {
      system.setRow(row, 0, basis(positions.get(row)));
      system.set(row, row, system.get(row, row) + SMOOTHING);
      system.set(sources.length, row, 1);
    }
    inverse = system.invert();
  }

  /** Splines through the good EEG channels that have positions, if there are enough. */
  static Optional<SphericalSplines> through(List<Channel> channels) {
    List<Optional<Position>> all = Montage.positions(channels);
    int[] sources =
        Arrays.stream(Channels.goodEeg(channels))
            .filter(channel -> all.get(channel).isPresent())
            .toArray();
    return sources.length < FEWEST_SOURCES
        ? Optional.empty()
        : Optional.of(
            new SphericalSplines(
                channels.size(),
                sources,
                Arrays.stream(sources).mapToObj(source -> all.get(source).orElseThrow()).toList()));
  }

  /** The weight of every channel in the estimate at a position. */
  double[] weights(Position target) {
    SimpleMatrix row = new SimpleMatrix(new double[][] {basis(target)}).mult(inverse);
    double[] weights = new double[channelCount];
    for (int source = 0; source < sources.length; source++) {
      weights[sources[source]] = row.get(source);
    }
    return weights;
  }

  /** The angle from a position to the closest channel that the splines pass through. */
  double degreesToNearest(Position target) {
    return Math.toDegrees(
        Math.acos(positions.stream().mapToDouble(target::cosine).max().orElseThrow()));
  }

  private double[] basis(Position target) {
    return DoubleStream.concat(
            positions.stream().mapToDouble(source -> spline(target.cosine(source))),
            DoubleStream.of(1))
        .toArray();
  }

  private static double spline(double cosine) {
    double before = 1;
    double legendre = cosine;
    double sum = 0;
    for (int degree = 1; degree <= LEGENDRE_TERMS; degree++) {
      sum += (2 * degree + 1) * legendre / Math.pow(degree * (degree + 1.0), STIFFNESS);
      double next = ((2 * degree + 1) * cosine * legendre - degree * before) / (degree + 1);
      before = legendre;
      legendre = next;
    }
    return sum / (4 * Math.PI);
  }
}
