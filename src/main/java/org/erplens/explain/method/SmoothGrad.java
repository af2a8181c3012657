package org.erplens.explain.method;

import java.util.List;
import java.util.SplittableRandom;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.explain.AttributionMethod;
import org.erplens.explain.Maps;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/** The mean gradient over noisy copies of a trial (Smilkov et al. 2017). */
@Plugin(
    type = AttributionMethod.class,
    name = "smoothgrad",
    description = "The signed gradient, averaged over noisy copies of the trial.")
public final class SmoothGrad implements AttributionMethod {
  private static final int COPIES = 32;

  /** Taken per row, so that one noisy channel does not drown the others. */
  private static final double NOISE_SHARE_OF_RANGE = 0.1;

  @Override
  public Answer explain(Question question, Progress progress) {
    Trials trials = question.trials();
    int copies = question.steps() > 0 ? question.steps() : COPIES;
    SplittableRandom random = new SplittableRandom(question.seed());
    List<float[]> inputs = question.inputs();
    List<float[]> means = inputs.stream().map(input -> new float[input.length]).toList();
    for (int copy = 0; copy < copies; copy++) {
      progress.checkCancelled();
      List<float[]> noisy =
          inputs.stream().map(input -> withNoise(input, trials.time().samples(), random)).toList();
      List<float[]> gradients =
          question
              .gradients()
              .at(trials.withTrials(noisy, trials.table()), question.mix(), progress);
      for (int trial = 0; trial < inputs.size(); trial++) {
        Maps.add(means.get(trial), gradients.get(trial), 1.0 / copies);
      }
    }
    return new Answer(means);
  }

  @Override
  public Step describe(int steps) {
    int copies = steps > 0 ? steps : COPIES;
    return new Step(
            "smoothgrad",
            "SmoothGrad (Smilkov et al., 2017), the mean signed gradient over "
                + copies
                + " copies with Gaussian noise of "
                + Text.number(100 * NOISE_SHARE_OF_RANGE)
                + "% of each row's range")
        .with("copies", copies)
        .citing(
            "Smilkov, D., Thorat, N., Kim, B., Viégas, F., & Wattenberg, M. (2017). SmoothGrad: removing noise by adding noise. arXiv:1706.03825.");
  }

  @Override
  public boolean perUnitOfInput() {
    return true;
  }

  private static float[] withNoise(float[] input, int samples, SplittableRandom random) {
    float[] noisy = input.clone();
    for (int start = 0; start < input.length; start += samples) {
      float low = input[start];
      float high = low;
      for (int cell = start; cell < start + samples; cell++) {
        low = Math.min(low, input[cell]);
        high = Math.max(high, input[cell]);
      }
      for (int cell = start; cell < start + samples; cell++) {
        noisy[cell] += (float) (NOISE_SHARE_OF_RANGE * (high - low) * random.nextGaussian());
      }
    }
    return noisy;
  }
}
