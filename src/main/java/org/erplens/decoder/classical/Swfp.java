package org.erplens.decoder.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.stats.Rows;
import org.scijava.plugin.Plugin;

/**
 * Spatially weighted FLD-PCA, the baseline of Manor and Geva (2015): a Fisher discriminant over the
 * channels at each time weights the trial, six principal components over time are kept per channel,
 * and a second discriminant decides. Every step is linear, so the result is one weight per sample.
 */
@Plugin(
    type = DecoderKind.class,
    name = "swfp",
    description = "Spatially weighted Fisher discriminant with PCA over time.",
    priority = -12)
public final class Swfp extends ClassicalKind {
  private static final int COMPONENTS = 6;

  /** Longer trials are averaged down, since the time for PCA grows with the cube of the length. */
  private static final int MOST_TIMES = 128;

  @Override
  public Decoder fit(FitJob job, Progress progress) {
    refuseFineTuning(job, "swfp");
    InputShape shape = job.shape();
    int[] labels = job.training().table().classIndices();
    TimeBins bins = new TimeBins(shape, MOST_TIMES);
    int times = bins.count();
    double[][] points = bins.of(job.training(), progress);
    double[][] centred = Matrices.minus(points, Matrices.meanRow(points));
    double[][][] spatial = spatialWeights(centred, labels, shape, times, progress);
    List<double[]> features = new ArrayList<>();
    List<List<double[]>> projections = new ArrayList<>();
    for (int row = 0; row < shape.rows(); row++) {
      int start = row * times;
      double[][] courses =
          Arrays.stream(centred)
              .map(trial -> Arrays.copyOfRange(trial, start, start + times))
              .toArray(double[][]::new);
      List<double[]> own = projections(Matrices.gram(courses, progress), spatial[row]);
      own.forEach(
          projection ->
              features.add(
                  Arrays.stream(courses)
                      .mapToDouble(course -> Rows.dot(course, projection))
                      .toArray()));
      projections.add(own);
    }
    Discriminant last =
        Discriminant.fit(
            Matrices.transposed(features.toArray(double[][]::new)),
            labels,
            shape.classes(),
            true,
            progress);
    double[][] weights = new double[shape.classes()][shape.rows() * times];
    for (int label = 0; label < weights.length; label++) {
      int feature = 0;
      for (int row = 0; row < shape.rows(); row++) {
        double[] course = new double[times];
        for (double[] projection : projections.get(row)) {
          Rows.addScaled(course, last.weights()[label][feature++], projection);
        }
        System.arraycopy(course, 0, weights[label], row * times, times);
      }
    }
    return LinearDecoder.of(job.training(), bins, weights, last.biases());
  }

  @Override
  public Decoder restore(InputShape shape, DecoderState state, String device) {
    return new LinearDecoder(shape, state);
  }

  /** It separates the classes less well than the decoder that calibration cross-validates. */
  @Override
  public double calibrationFactor() {
    return 0.65;
  }

  @Override
  public Size size(InputShape shape, Tuning tuning) {
    long times = new TimeBins(shape, MOST_TIMES).count();
    long components = Math.min(COMPONENTS, times);
    long courses = (shape.classes() - 1L) * shape.rows();
    long outputs = shape.classes() == 2 ? 1 : shape.classes();
    return new Size(
        courses * times * (1 + components) + outputs * (courses * components + 1),
        outputs * shape.rows() * shape.samples());
  }

  @Override
  public Step describe(InputShape shape, Tuning tuning) {
    int times = new TimeBins(shape, MOST_TIMES).count();
    return new Step(
            "decoder",
            "The decoder swfp weights each trial by a Fisher discriminant over the channels at each of "
                + times
                + " times, keeps "
                + Math.min(COMPONENTS, times)
                + " principal components over time per channel, and classifies them by a second Fisher discriminant;"
                + " both use Ledoit-Wolf shrinkage and equal priors.")
        .with("model", "swfp")
        .citing(
            "Fuhrmann Alpert G, Manor R, Spanier A, Deouell L, Geva A (2013). Spatio-temporal representations of rapid visual target detection:"
                + " a single trial EEG classification algorithm. IEEE Transactions on Biomedical Engineering 61, 2290–2303.");
  }

  /** By channel, by class against the reference class, and by time. */
  private static double[][][] spatialWeights(
      double[][] points, int[] labels, InputShape shape, int times, Progress progress) {
    double[][][] weights = new double[shape.rows()][shape.classes() - 1][times];
    double[][] moment = new double[points.length][shape.rows()];
    for (int time = 0; time < times; time++) {
      for (int trial = 0; trial < points.length; trial++) {
        for (int row = 0; row < shape.rows(); row++) {
          moment[trial][row] = points[trial][row * times + time];
        }
      }
      double[][] fitted =
          Discriminant.fit(moment, labels, shape.classes(), true, progress).weights();
      for (int row = 0; row < shape.rows(); row++) {
        for (int label = 1; label < shape.classes(); label++) {
          weights[row][label - 1][time] = fitted[label][row] - fitted[0][row];
        }
      }
    }
    return weights;
  }

  /**
   * The principal components of one channel's weighted courses, as they apply to the plain ones.
   */
  private static List<double[]> projections(double[][] scatter, double[][] weightings) {
    List<double[]> projections = new ArrayList<>();
    for (double[] weights : weightings) {
      double[][] weighted = new double[weights.length][weights.length];
      for (int row = 0; row < weights.length; row++) {
        for (int column = 0; column < weights.length; column++) {
          weighted[row][column] = scatter[row][column] * (weights[row] * weights[column]);
        }
      }
      Arrays.stream(Spectrum.of(weighted).vectors())
          .limit(COMPONENTS)
          .forEach(
              component ->
                  projections.add(
                      IntStream.range(0, weights.length)
                          .mapToDouble(time -> component[time] * weights[time])
                          .toArray()));
    }
    return projections;
  }
}
