package org.erplens.decoder;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.onnx.Graph;

/**
 * A decoder whose logits are scaled and shifted so that their softmax gives true probabilities for
 * equal class priors. The scale is positive, so every log-odds ranks the trials as before, and an
 * attribution is still a share of the output. {@link Calibrator} finds the numbers.
 *
 * @param biases one for each class
 */
public record Calibrated(Decoder plain, float scale, float[] biases) implements Decoder {
  private static final String SCALE = "calibration.scale";
  private static final String BIASES = "calibration.biases";

  /** The factor by which a decoder's logits were scaled; 1 if it is not calibrated. */
  public static double scaleOf(Decoder decoder) {
    return decoder instanceof Calibrated calibrated ? calibrated.scale : 1;
  }

  /** A state without calibration, as in model files of version 1, gives the plain decoder. */
  static Decoder restore(Decoder plain, InputShape shape, DecoderState state) {
    if (!state.arrays().containsKey(SCALE) && !state.arrays().containsKey(BIASES)) {
      return plain;
    }
    float scale = state.array(SCALE, 1)[0];
    if (!(scale > 0 && Float.isFinite(scale))) {
      throw UserError.of(
          "The model's '" + SCALE + "' is not a positive number.",
          "Restore the model file from a copy, or train it again.");
    }
    return new Calibrated(plain, scale, state.array(BIASES, shape.classes()));
  }

  @Override
  public double[][] logits(Trials trials, Progress progress) {
    return new Mix(new float[] {scale}, biases)
        .apply(List.<double[][]>of(plain.logits(trials, progress)));
  }

  @Override
  public DecoderState state() {
    DecoderState own = plain.state();
    Map<String, float[]> arrays = new LinkedHashMap<>(own.arrays());
    arrays.put(SCALE, new float[] {scale});
    arrays.put(BIASES, biases);
    return new DecoderState(own.settings(), arrays);
  }

  @Override
  public void export(Graph graph, String subject) {
    plain.export(graph, subject);
    graph.then("Mul", graph.scalar(scale)).then("Add", graph.floats(biases, biases.length));
  }

  @Override
  public Decoder opened(Consumer<Runnable> closers, Progress progress) {
    return new Calibrated(plain.opened(closers, progress), scale, biases);
  }

  @Override
  public Set<String> knownSubjects() {
    return plain.knownSubjects();
  }

  @Override
  public List<PassLoss> curve() {
    return plain.curve();
  }

  @Override
  public Optional<LearnedFilters> filters() {
    return plain.filters();
  }

  @Override
  public Optional<Gradients> gradients() {
    return plain.gradients().map(own -> new Scaled(own, scale, biases));
  }

  private record Scaled(Gradients plain, float scale, float[] biases) implements Gradients {
    @Override
    public List<float[]> at(Trials trials, double[][] mix, Progress progress) {
      return plain.at(trials, scaled(mix), progress);
    }

    @Override
    public List<float[]> integrated(
        Trials trials, List<float[]> baselines, double[][] mix, int steps, Progress progress) {
      return plain.integrated(trials, baselines, scaled(mix), steps, progress);
    }

    @Override
    public Decoder randomized(long seed) {
      return new Calibrated(plain.randomized(seed), scale, biases);
    }

    private double[][] scaled(double[][] mix) {
      return Arrays.stream(mix)
          .map(row -> Arrays.stream(row).map(weight -> scale * weight).toArray())
          .toArray(double[][]::new);
    }
  }
}
