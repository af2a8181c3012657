package org.erplens.explain.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.evaluate.contrast.Question;
import org.erplens.explain.AttributionMethod;
import org.erplens.explain.Maps;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/**
 * Gradients summed along the straight path from a baseline (Sundararajan et al. 2017). A trial's
 * values must add up to its output less the baseline's; its steps are doubled until they do.
 */
@Plugin(
    type = AttributionMethod.class,
    name = "integrated-gradients",
    priority = 1,
    description = "Each sample's share of the output; the shares add up to it.")
public final class IntegratedGradients implements AttributionMethod {
  private static final int FIRST_STEPS = 8;
  private static final int MOST_STEPS = 2048;
  private static final int FULL_BATCH = 64;
  private static final double TOLERANCE = 0.01;

  /** Errors are shares of at least this many logits, since single precision resolves no less. */
  private static final double LEAST_DIFFERENCE = 1e-3;

  @Override
  public Answer explain(Question question, Progress progress) {
    double[] atInput = question.outputs(question.inputs(), progress);
    double[] atBaseline = question.outputs(question.baselines(), progress);
    float[][] values = new float[atInput.length][];
    double[] errors = new double[atInput.length];
    int[] open = IntStream.range(0, atInput.length).toArray();
    int first = firstSteps(question.steps());
    for (int steps = first;
        open.length > 0 && steps <= Math.max(first, question.rough() ? 0 : MOST_STEPS);
        steps *= 2) {
      progress.checkCancelled();
      List<float[]> found = integrate(question, open, steps, steps / first, progress);
      for (int row = 0; row < open.length; row++) {
        int trial = open[row];
        double due = atInput[trial] - atBaseline[trial];
        values[trial] = found.get(row);
        errors[trial] =
            Math.abs(Maps.sum(values[trial]) - due) / Math.max(Math.abs(due), LEAST_DIFFERENCE);
      }
      open = Arrays.stream(open).filter(trial -> errors[trial] > TOLERANCE).toArray();
    }
    return new Answer(Arrays.asList(values), errors);
  }

  @Override
  public boolean isInputTimesGradient() {
    return true;
  }

  @Override
  public Step describe(int steps) {
    return new Step(
            "integrated-gradients",
            "integrated gradients (Sundararajan et al., 2017), with "
                + firstSteps(steps)
                + " Gauss-Legendre steps that were doubled, to at most "
                + Math.max(steps, MOST_STEPS)
                + ", until a trial's attributions summed to its output less the baseline's within "
                + Text.number(100 * TOLERANCE)
                + "%")
        .with("steps", firstSteps(steps))
        .citing(
            "Sundararajan, M., Taly, A., & Yan, Q. (2017). Axiomatic attribution for deep networks. International Conference on Machine Learning, 3319–3328.");
  }

  @Override
  public boolean usesBaseline() {
    return true;
  }

  private static int firstSteps(int asked) {
    return asked > 0 ? asked : FIRST_STEPS;
  }

  /**
   * The few trials that need many steps would leave the engine's batches empty, so their paths are
   * cut into pieces that are integrated side by side.
   */
  private static List<float[]> integrate(
      Question question, int[] open, int steps, int mostPieces, Progress progress) {
    int pieces = Math.min(mostPieces, Integer.highestOneBit(Math.max(1, FULL_BATCH / open.length)));
    int[] owners =
        IntStream.range(0, open.length * pieces).map(piece -> open[piece / pieces]).toArray();
    IntFunction<List<float[]>> points =
        offset ->
            IntStream.range(0, owners.length)
                .mapToObj(
                    piece ->
                        along(question, owners[piece], (double) (piece % pieces + offset) / pieces))
                .toList();
    List<float[]> parts =
        question
            .gradients()
            .integrated(
                question
                    .trials()
                    .withTrials(points.apply(1), question.trials().table().select(owners)),
                points.apply(0),
                Arrays.stream(owners)
                    .mapToObj(trial -> question.mix()[trial])
                    .toArray(double[][]::new),
                steps / pieces,
                progress);
    IntStream.range(0, owners.length)
        .filter(piece -> piece % pieces > 0)
        .forEach(piece -> Maps.add(parts.get(piece - piece % pieces), parts.get(piece), 1));
    return IntStream.range(0, open.length).mapToObj(row -> parts.get(row * pieces)).toList();
  }

  /** The point at a share of the way from a trial's baseline to the trial. */
  private static float[] along(Question question, int trial, double share) {
    float[] baseline = question.baselines().get(trial);
    float[] input = question.trials().trial(trial);
    if (share == 0 || share == 1) {
      return share == 0 ? baseline : input;
    }
    float[] point = new float[input.length];
    Maps.add(point, baseline, 1 - share);
    Maps.add(point, input, share);
    return point;
  }
}
