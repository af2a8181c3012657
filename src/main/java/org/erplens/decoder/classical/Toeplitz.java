package org.erplens.decoder.classical;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.network.Scaler;
import org.erplens.decoder.onnx.Graph;
import org.erplens.stats.BlockToeplitz;
import org.erplens.stats.LagSums;
import org.erplens.stats.Rows;
import org.scijava.plugin.Plugin;

/**
 * LDA with a block-Toeplitz covariance (Sosulski and Tangermann 2022). That covariance needs few
 * trials, which leaves the classes' means as the main error; so they are smoothed, and their weak
 * components are shrunk.
 */
@Plugin(
    type = DecoderKind.class,
    name = "toeplitz",
    description = "Block-Toeplitz LDA: quick, and good with few trials.",
    priority = -14)
public final class Toeplitz extends ClassicalKind {
  private static final double BINS_HZ = 32;
  static final double SHRINKAGE = 0.05;
  private static final int HIGHEST_ORDER = 12;

  /** The covariance spans at most this many values of rows by lags, and at least two lags. */
  private static final int MOST_VALUES = 448;

  private static final int MOST_ROWS = 600;

  /** What a mean's bin takes from each of its neighbours. */
  private static final double SMOOTHING = 0.1;

  /** What is kept even of a component that cannot be told from noise. */
  private static final double ALWAYS_KEPT = 0.3;

  private record Fitted(DecoderState state, Scaler scaler, Decoder linear) implements Decoder {
    @Override
    public double[][] logits(Trials trials, Progress progress) {
      return linear.logits(scaler.scaled(trials, progress), progress);
    }

    @Override
    public void export(Graph graph, String subject) {
      scaler.export(graph);
      linear.export(graph, subject);
    }
  }

  @Override
  public Decoder fit(FitJob job, Progress progress) {
    refuseFineTuning(job, "toeplitz");
    InputShape shape = job.shape();
    size(shape, job.tuning());
    Scaler scaler = Scaler.fit(Tuning.Scaling.ROBUST, job.training());
    Trials scaled = scaler.scaled(job.training(), progress);
    TimeBins bins = bins(shape);
    double[][] trials =
        Arrays.stream(bins.of(scaled, progress))
            .map(trial -> transposed(trial, shape.rows()))
            .toArray(double[][]::new);
    int[] labels = scaled.table().classIndices();
    int[] counts = new int[shape.classes()];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    double[][] means = new double[counts.length][trials[0].length];
    IntStream.range(0, labels.length)
        .forEach(
            trial ->
                Rows.addScaled(means[labels[trial]], 1.0 / counts[labels[trial]], trials[trial]));
    // The linear decoder counts from the mean trial, and equal priors from the mean of the means.
    double[] middle = Matrices.meanRow(means);
    double[] offset = Matrices.meanRow(trials);
    Rows.addScaled(offset, -1, middle);
    LagSums sums = emptySums(shape.rows(), bins.count(), MOST_VALUES);
    for (int trial = 0; trial < trials.length; trial++) {
      progress.checkCancelled();
      Rows.addScaled(trials[trial], -1, means[labels[trial]]);
      sums.add(trials[trial], 1);
    }
    BlockToeplitz covariance = new BlockToeplitz(sums, SHRINKAGE);
    double[][] weights = Matrices.minus(means, middle);
    double[] biases = new double[counts.length];
    for (int label = 0; label < counts.length; label++) {
      double[] white = whiteEffect(covariance, weights[label], shape.rows(), counts, label);
      double[] own = covariance.weights(white);
      biases[label] = Rows.dot(own, offset) - Rows.dot(white, white) / 2;
      weights[label] = transposed(own, bins.count());
    }
    Map<String, float[]> arrays = new TreeMap<>(scaler.arrays());
    arrays.putAll(LinearDecoder.of(scaled, bins, weights, biases).state().arrays());
    return restore(shape, new DecoderState(Map.of(), arrays), job.device());
  }

  @Override
  public Decoder restore(InputShape shape, DecoderState state, String device) {
    return new Fitted(state, Scaler.restore(state, shape), new LinearDecoder(shape, state));
  }

  @Override
  public boolean hasGradients() {
    return false;
  }

  @Override
  public Size size(InputShape shape, Tuning tuning) {
    if (shape.rows() > MOST_ROWS) {
      throw UserError.of(
          "The decoder toeplitz takes at most "
              + MOST_ROWS
              + " channels (times frequencies), but the trials have "
              + shape.rows()
              + ".",
          "Choose fewer channels or frequencies, or another --model.");
    }
    long outputs = shape.classes() == 2 ? 1 : shape.classes();
    return new Size(
        outputs * ((long) shape.rows() * bins(shape).count() + 1),
        (outputs + 2) * shape.rows() * shape.samples());
  }

  @Override
  public Step describe(InputShape shape, Tuning tuning) {
    return new Step(
            "decoder",
            "The decoder toeplitz is linear discriminant analysis with equal priors and a block-Toeplitz covariance (Sosulski and Tangermann 2022), on "
                + bins(shape).count()
                + " time bins of each robustly scaled channel. The class means were smoothed and whitened, and their singular values shrunk.")
        .with("model", "toeplitz")
        .citing(BlockToeplitz.REFERENCE);
  }

  /** Sums over as many lags as fit into so many values of rows by lags. */
  static LagSums emptySums(int rows, int bins, int mostValues) {
    return new LagSums(
        rows, Math.min(bins - 1, Math.max(1, Math.min(HIGHEST_ORDER, mostValues / rows - 1))));
  }

  /** A class's mean less the mean of all classes' means: smoothed, whitened and denoised. */
  static double[] whiteEffect(
      BlockToeplitz covariance, double[] effect, int rows, int[] counts, int label) {
    double shared =
        Arrays.stream(counts).mapToDouble(count -> 1.0 / count).sum()
            / counts.length
            / counts.length;
    double noise = (1 - 2.0 / counts.length) / counts[label] + shared;
    return denoised(covariance.whiten(smoothed(effect, rows)), rows, noise);
  }

  static TimeBins bins(InputShape shape) {
    // Bins of unequal widths would not be stationary, so they are whole numbers of samples.
    return new TimeBins(
        shape,
        (int) Math.max(1, shape.samples() / Math.max(1, Math.round(shape.rateHz() / BINS_HZ))));
  }

  /** A matrix of so many rows, column after column. */
  static double[] transposed(double[] values, int rows) {
    double[] turned = new double[values.length];
    int columns = values.length / rows;
    Arrays.setAll(turned, at -> values[at % rows * columns + at / rows]);
    return turned;
  }

  private static double[] smoothed(double[] wave, int rows) {
    double[] smooth = new double[wave.length];
    Arrays.setAll(
        smooth,
        at ->
            (1 - 2 * SMOOTHING) * wave[at]
                + SMOOTHING
                    * (wave[at < rows ? at : at - rows]
                        + wave[at + rows < wave.length ? at + rows : at]));
    return smooth;
  }

  /**
   * An ERP is a few scalp patterns, and white noise of a known variance has no singular value above
   * a known bound. Those near it are shrunk by the rule of Gavish and Donoho (2017).
   */
  private static double[] denoised(double[] white, int rows, double variance) {
    int bins = white.length / rows;
    SimpleSVD<SimpleMatrix> parts = new SimpleMatrix(bins, rows, true, white).svd(true);
    double unit = Math.sqrt(variance * Math.max(bins, rows));
    double aspect = (double) Math.min(bins, rows) / Math.max(bins, rows);
    SimpleMatrix values = parts.getW().copy();
    for (int index = 0; index < Math.min(bins, rows); index++) {
      double size = values.get(index, index) / unit;
      double signal =
          size > 1 + Math.sqrt(aspect)
              ? Math.sqrt(Math.max(0, Math.pow(size * size - aspect - 1, 2) - 4 * aspect)) / size
              : 0;
      values.set(index, index, unit * (ALWAYS_KEPT * size + (1 - ALWAYS_KEPT) * signal));
    }
    return parts.getU().mult(values).mult(parts.getV().transpose()).getDDRM().getData();
  }
}
