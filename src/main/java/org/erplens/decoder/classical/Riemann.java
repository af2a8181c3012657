package org.erplens.decoder.classical;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
import org.erplens.decoder.onnx.Graph;
import org.scijava.plugin.Plugin;

/**
 * xDAWN covariances, mapped to the tangent space at their Riemannian mean, and logistic regression.
 */
@Plugin(
    type = DecoderKind.class,
    name = "riemann",
    description = "xDAWN covariances with tangent-space logistic regression.",
    priority = -11)
public final class Riemann extends ClassicalKind {
  /** Its time grows with the square of the rows; scaleograms of many channels would take hours. */
  private static final int MOST_ROWS = 600;

  private record Fitted(DecoderState state, Xdawn xdawn, TangentSpace space, double[][] weights)
      implements Decoder {
    @Override
    public double[][] logits(Trials trials, Progress progress) {
      double[][] logits = new double[trials.count()][];
      for (int trial = 0; trial < logits.length; trial++) {
        progress.checkCancelled();
        logits[trial] =
            LogisticRegression.logits(weights, space.vector(xdawn.covariance(trials.trial(trial))));
      }
      return logits;
    }

    @Override
    public void export(Graph graph, String subject) {
      throw UserError.of(
          "The decoder riemann takes the logarithm of a matrix, for which ONNX has no operator.",
          "Train the best linear decoder instead, with --model toeplitz.");
    }
  }

  @Override
  public Decoder fit(FitJob job, Progress progress) {
    refuseFineTuning(job, "riemann");
    size(job.shape(), job.tuning());
    Trials trials = job.training();
    Xdawn xdawn = Xdawn.fit(trials, progress);
    List<double[][]> covariances = new ArrayList<>();
    for (int trial = 0; trial < trials.count(); trial++) {
      progress.checkCancelled();
      covariances.add(xdawn.covariance(trials.trial(trial)));
    }
    TangentSpace.Fitted tangent = TangentSpace.fit(covariances, progress);
    double[][] weights =
        LogisticRegression.fit(
            tangent.vectors(),
            trials.table().classIndices(),
            job.shape().classes(),
            balanced(job.tuning()),
            progress);
    Map<String, float[]> arrays =
        Map.of(
            "filters",
            Matrices.flat(xdawn.filters()),
            "templates",
            Matrices.flat(xdawn.templates()),
            "whitening",
            Matrices.flat(tangent.space().whitening()),
            "weights",
            Matrices.flat(weights));
    return restore(
        job.shape(),
        new DecoderState(Map.of("filters", (double) xdawn.filters().length), new TreeMap<>(arrays)),
        job.device());
  }

  @Override
  public Decoder restore(InputShape shape, DecoderState state, String device) {
    int filters = Math.max(1, (int) state.setting("filters"));
    Xdawn xdawn =
        new Xdawn(
            Matrices.rows(state.array("filters", (long) filters * shape.rows()), filters),
            Matrices.rows(state.array("templates", (long) filters * shape.samples()), filters));
    return new Fitted(
        state,
        xdawn,
        new TangentSpace(
            Matrices.rows(state.array("whitening", 4L * filters * filters), 2 * filters)),
        Matrices.rows(
            state.array("weights", shape.classes() * (features(filters) + 1)), shape.classes()));
  }

  @Override
  public Size size(InputShape shape, Tuning tuning) {
    if (shape.rows() > MOST_ROWS || shape.samples() < 2) {
      throw UserError.of(
          "The decoder riemann takes at most "
              + MOST_ROWS
              + " channels (times frequencies) and at least 2 samples, but the trials have "
              + shape.rows()
              + " and "
              + shape.samples()
              + ".",
          "Choose fewer channels, a longer window, or another --model.");
    }
    long filters = (long) shape.classes() * Math.min(Xdawn.FILTERS_PER_CLASS, shape.rows());
    long outputs = shape.classes() == 2 ? 1 : shape.classes();
    long side = 2 * filters;
    // Whitening takes two matrix products and the logarithm one, after about four for the
    // eigenvalues.
    return new Size(
        filters * (shape.rows() + shape.samples())
            + features(filters)
            + outputs * (features(filters) + 1),
        (filters * shape.rows() + features(filters)) * shape.samples()
            + 7 * side * side * side
            + outputs * features(filters));
  }

  @Override
  public Step describe(InputShape shape, Tuning tuning) {
    return new Step(
            "decoder",
            "The decoder riemann takes the covariance of each trial's xDAWN components (up to "
                + Xdawn.FILTERS_PER_CLASS
                + " per class) and the class means, with oracle approximating shrinkage, maps it to the tangent space at the Riemannian mean, and applies"
                + " logistic regression"
                + (balanced(tuning) ? " with class weights." : "."))
        .with("model", "riemann")
        .with("balanced", balanced(tuning))
        .citing(
            "Rivet B, Souloumiac A, Attina V, Gibert G (2009). xDAWN algorithm to enhance evoked potentials: application to brain-computer interface."
                + " IEEE Transactions on Biomedical Engineering 56, 2035–2043.")
        .citing(
            "Barachant A, Congedo M (2014). A Plug&Play P300 BCI using information geometry. arXiv:1409.0107.");
  }

  private static long features(long filters) {
    return filters * (2 * filters + 1);
  }

  @Override
  public boolean hasGradients() {
    return false;
  }
}
