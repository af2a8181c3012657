package org.erplens.decoder.classical;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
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
import org.erplens.runtime.Plugins;

/** What decoders share that mix a network, their first member, with classical ones. */
public abstract class Combination implements CombinedKind {
  static final String WEIGHTS = "mix.weights";
  static final String BIASES = "mix.biases";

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
    public List<PassLoss> curve() {
      return members.get(0).curve();
    }

    @Override
    public Optional<LearnedFilters> filters() {
      return members.get(0).filters();
    }
  }

  /** The mix of a saved decoder. */
  abstract Mix stored(InputShape shape, DecoderState state);

  /** How it mixes, for a methods paragraph. */
  abstract String sentence();

  /** The mix if the network goes on from an earlier one. */
  Mix fineTuned(TrialTable training, Tuning tuning) {
    return mix(training, tuning);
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
    return combine(
        members().stream()
            .map(
                name -> {
                  DecoderKind kind = kind(name);
                  DecoderState own =
                      start == null || kind.fineTuningRate(job.tuning()).isEmpty()
                          ? null
                          : start.part(name);
                  return kind.fit(
                      new FitJob(
                          job.name(),
                          job.training(),
                          job.validation(),
                          job.tuning(),
                          job.seed(),
                          job.device(),
                          own),
                      progress);
                })
            .toList(),
        start == null ? mix(seen, job.tuning()) : fineTuned(seen, job.tuning()));
  }

  @Override
  public Decoder restore(InputShape shape, DecoderState state, String device) {
    return combine(
        members().stream()
            .map(name -> kind(name).restore(shape, state.part(name), device))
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
