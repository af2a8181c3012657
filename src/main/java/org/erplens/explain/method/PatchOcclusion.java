package org.erplens.explain.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.data.FrequencyBand;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.explain.AttributionMethod;
import org.erplens.explain.Maps;
import org.erplens.util.Text;

/**
 * How far the output falls when a patch of the trial is replaced by the baseline. The fall is
 * spread evenly over the patch, so that for a linear decoder the values add up to the output.
 */
abstract class PatchOcclusion implements AttributionMethod {
  private static final double WINDOW_SECONDS = 0.05;

  private final boolean byChannel;
  private final boolean byWindow;

  PatchOcclusion(boolean byChannel, boolean byWindow) {
    this.byChannel = byChannel;
    this.byWindow = byWindow;
  }

  @Override
  public final Answer explain(Question question, Progress progress) {
    List<float[]> inputs = question.inputs();
    double[] whole = question.outputs(inputs, progress);
    List<float[]> values = inputs.stream().map(input -> new float[input.length]).toList();
    for (int[] patch : patches(question.trials(), question.steps())) {
      progress.checkCancelled();
      List<float[]> hidden =
          IntStream.range(0, inputs.size())
              .mapToObj(
                  trial -> Maps.replaced(inputs.get(trial), patch, question.baselines().get(trial)))
              .toList();
      double[] without = question.outputs(hidden, progress);
      for (int trial = 0; trial < inputs.size(); trial++) {
        for (int cell : patch) {
          values.get(trial)[cell] = (float) ((whole[trial] - without[trial]) / patch.length);
        }
      }
    }
    return new Answer(values);
  }

  @Override
  public final Step describe(int steps) {
    String window =
        steps > 0
            ? "one of " + steps + " time windows"
            : "a window of about " + Text.number(1000 * WINDOW_SECONDS) + " ms";
    String patch =
        !byWindow
            ? "one channel"
            : byChannel ? window + " of one channel" : window + " of all channels";
    return new Step(
            "occlusion",
            "occlusion (Zeiler & Fergus, 2014), the fall of the output when "
                + patch
                + " was replaced by the baseline")
        .citing(
            "Zeiler, M. D., & Fergus, R. (2014). Visualizing and understanding convolutional networks. European Conference on Computer Vision, 818–833.");
  }

  @Override
  public final boolean needsGradients() {
    return false;
  }

  @Override
  public final boolean usesBaseline() {
    return true;
  }

  private List<int[]> patches(Trials trials, int steps) {
    int samples = trials.time().samples();
    int wanted =
        steps > 0 ? steps : (int) Math.round(trials.time().durationSeconds() / WINDOW_SECONDS);
    int windows = byWindow ? Math.max(1, Math.min(samples, wanted)) : 1;
    int rowsPerChannel = trials.rows() / trials.channels().size();
    Map<List<Object>, IntStream.Builder> patches = new LinkedHashMap<>();
    for (int cell = 0; cell < trials.rows() * samples; cell++) {
      int row = cell / samples;
      String band =
          byChannel && byWindow && trials instanceof Scaleograms scaleograms
              ? FrequencyBand.of(scaleograms.frequenciesHz().get(row % rowsPerChannel)).label()
              : "";
      patches
          .computeIfAbsent(
              List.of(
                  byChannel ? row / rowsPerChannel : 0, band, cell % samples * windows / samples),
              key -> IntStream.builder())
          .add(cell);
    }
    return patches.values().stream().map(cells -> cells.build().toArray()).toList();
  }
}
