package org.erplens.decoder.classical;

import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.scijava.plugin.Plugin;

/** Shrinkage LDA on the means of 16 stretches of time per channel: the usual baseline for ERPs. */
@Plugin(
    type = DecoderKind.class,
    name = "lda",
    description = "Shrinkage LDA on 16 time bins per channel.",
    priority = -10)
public final class Lda extends ClassicalKind {
  private static final int BINS = 16;

  @Override
  public Decoder fit(FitJob job, Progress progress) {
    refuseFineTuning(job, "lda");
    TimeBins bins = new TimeBins(job.shape(), BINS);
    Discriminant fitted =
        Discriminant.fit(
            bins.of(job.training(), progress),
            job.training().table().classIndices(),
            job.shape().classes(),
            balanced(job.tuning()),
            progress);
    return LinearDecoder.of(job.training(), bins, fitted.weights(), fitted.biases());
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
    long outputs = shape.classes() == 2 ? 1 : shape.classes();
    long features = (long) shape.rows() * new TimeBins(shape, BINS).count();
    return new Size(outputs * (features + 1), outputs * shape.rows() * shape.samples());
  }

  @Override
  public Step describe(InputShape shape, Tuning tuning) {
    return new Step(
            "decoder",
            "The decoder lda is linear discriminant analysis with Ledoit-Wolf shrinkage, on the means of "
                + new TimeBins(shape, BINS).count()
                + " time bins per channel"
                + (balanced(tuning) ? ", with equal priors." : "."))
        .with("model", "lda")
        .with("balanced", balanced(tuning))
        .citing(
            "Ledoit O, Wolf M (2004). A well-conditioned estimator for large-dimensional covariance matrices. Journal of Multivariate Analysis 88, 365–411.");
  }
}
