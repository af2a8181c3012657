package org.erplens.decoder.classical;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Calibrated;
import org.erplens.decoder.CombinedKind;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.LearnedFilters;
import org.erplens.decoder.Mix;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.onnx.Graph;
import org.erplens.runtime.Plugins;

/** What decoders share that mix a network, their first member, with classical ones. */
public abstract class Combination implements CombinedKind {
  static final String WEIGHTS = "mix.weights";
  private static final String BIASES = "mix.biases";

  /** A mean of decoders that err differently is more often right than any one of them. */
  private static final double GAIN = 1.25;

  private record Sum(List<String> names, List<Decoder> members, Mix mix) implements Decoder {
    @Override
    public double[][] logits(Trials trials, Progress progress) {
      return mix.apply(members.stream().map(member -> member.logits(trials, progress)).toList());
    }

    @Override
    public DecoderState state() {
      Map<String, DecoderState> parts = new LinkedHashMap<>();
      IntStream.range(0, members.size())
          .forEach(index -> parts.put(names.get(index), members.get(index).state()));
      DecoderState joined = DecoderState.join(parts);
      Map<String, float[]> arrays = new TreeMap<>(joined.arrays());
      arrays.putAll(Map.of(WEIGHTS, mix.weights(), BIASES, mix.biases()));
      return new DecoderState(joined.settings(), arrays);
    }

    @Override
    public void export(Graph graph, String subject) {
      throw UserError.of(
          "Its member riemann takes the logarithm of a matrix, for which ONNX has no operator.",
          "Train its network alone, with --model " + names.get(0) + ".");
    }

    @Override
    public Decoder opened(Consumer<Runnable> closers, Progress progress) {
      return new Sum(
          names, members.stream().map(one -> one.opened(closers, progress)).toList(), mix);
    }

    @Override
    public List<PassLoss> curve() {
      return members.get(0).curve();
    }

    @Override
    public Optional<LearnedFilters> filters() {
      return members.get(0).filters();
    }
  }

  /** The mix of a saved decoder. */
  Mix stored(InputShape shape, DecoderState state) {
    return new Mix(state.array(WEIGHTS, members().size()), state.array(BIASES, shape.classes()));
  }

  /** How it mixes, for a methods paragraph. */
  abstract String sentence();

  /** The weight of each member's logits as they were before calibration. */
  abstract double[] weights(int trainingTrials, boolean fineTuned);

  @Override
  public Mix mix(TrialTable training, double[] scales) {
    return mix(training, scales, false);
  }

  /**
   * Dividing by the scales keeps the members in their proportions, and so the order of the trials.
   * The result is a weighted mean of calibrated logits, which needs no calibration of its own.
   */
  private Mix mix(TrialTable training, double[] scales, boolean fineTuned) {
    double[] weights = weights(training.size(), fineTuned);
    Arrays.setAll(weights, member -> weights[member] / scales[member]);
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, member -> GAIN * weights[member] / sum);
    return new Mix(Matrices.flat(weights), new float[training.classes().size()]);
  }

  @Override
  public boolean hasGradients() {
    return false;
  }

  @Override
  public Decoder combine(List<Decoder> members, Mix mix) {
    return new Sum(members(), List.copyOf(members), mix);
  }

  /** Fine-tuning goes on from the network's weights, and fits the classical members anew. */
  @Override
  public Decoder fit(FitJob job, Progress progress) {
    DecoderState start = job.start();
    if (start != null) {
      progress.note(
          "The "
              + Plugins.about(this).name()
              + "'s network is fine-tuned; its "
              + String.join(" and ", members().subList(1, members().size()))
              + (members().size() > 2 ? " members are" : " member is")
              + " fitted to the new trials alone.");
    }
    TrialTable seen = TrialTable.join(List.of(job.training().table(), job.validation().table()));
    List<Decoder> fitted =
        members().stream()
            .map(
                name -> {
                  DecoderState own =
                      start == null || kind(name).fineTuningRate(job.tuning()).isEmpty()
                          ? null
                          : start.part(name);
                  return DecoderSpec.of(name).fit(job.startingFrom(own), progress);
                })
            .toList();
    return combine(
        fitted,
        mix(seen, fitted.stream().mapToDouble(Calibrated::scaleOf).toArray(), start != null));
  }

  @Override
  public Decoder restore(InputShape shape, DecoderState state, String device) {
    return combine(
        members().stream()
            .map(
                name -> new DecoderSpec(name, Tuning.NONE, device).restore(shape, state.part(name)))
            .toList(),
        stored(shape, state));
  }

  @Override
  public Size size(InputShape shape, Tuning tuning) {
    List<Size> sizes = members().stream().map(name -> kind(name).size(shape, tuning)).toList();
    return new Size(
        sizes.stream().mapToLong(Size::parameters).sum(),
        sizes.stream().mapToLong(Size::multiplyAdds).sum());
  }

  @Override
  public Step describe(InputShape shape, Tuning tuning) {
    List<Step> parts = members().stream().map(name -> kind(name).describe(shape, tuning)).toList();
    return new Step(
            "decoder",
            sentence() + " " + parts.stream().map(Step::sentence).collect(Collectors.joining(" ")),
            parts.get(0).settings(),
            parts.stream().flatMap(part -> part.references().stream()).distinct().toList())
        .with("model", Plugins.about(this).name());
  }

  @Override
  public double validationShare(Tuning tuning) {
    return kind(members().get(0)).validationShare(tuning);
  }

  @Override
  public OptionalDouble fineTuningRate(Tuning tuning) {
    return kind(members().get(0)).fineTuningRate(tuning);
  }

  @Override
  public int passes(Tuning tuning) {
    return kind(members().get(0)).passes(tuning);
  }

  private static DecoderKind kind(String name) {
    return DecoderSpec.of(name).kind();
  }
}
