package org.erplens.decoder.classical;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.decoder.CombinedKind;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.LearnedFilters;
import org.erplens.decoder.Tuning;
import org.scijava.plugin.Plugin;

/** Adds the logits of the default network and of {@code riemann}, which err on different trials. */
@Plugin(
    type = DecoderKind.class,
    name = "ensemble",
    description = "The sum of the logits of lensnet and riemann.",
    priority = -13)
public final class Ensemble implements CombinedKind {
  private static final List<String> MEMBERS = List.of("lensnet", "riemann");

  private record Sum(List<Decoder> members) implements Decoder {
    @Override
    public double[][] logits(Trials trials, Progress progress) {
      return add(members.stream().map(member -> member.logits(trials, progress)).toList());
    }

    @Override
    public DecoderState state() {
      Map<String, DecoderState> parts = new LinkedHashMap<>();
      IntStream.range(0, members.size())
          .forEach(index -> parts.put(MEMBERS.get(index), members.get(index).state()));
      return DecoderState.join(parts);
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

  @Override
  public List<String> members() {
    return MEMBERS;
  }

  @Override
  public boolean hasGradients() {
    return false;
  }

  @Override
  public Decoder combine(List<Decoder> members) {
    return new Sum(List.copyOf(members));
  }

  @Override
  public double[][] combineLogits(List<double[][]> logits) {
    return add(logits);
  }

  private static double[][] add(List<double[][]> logits) {
    double[][] sum = Arrays.stream(logits.get(0)).map(double[]::clone).toArray(double[][]::new);
    for (double[][] more : logits.subList(1, logits.size())) {
      IntStream.range(0, sum.length)
          .forEach(trial -> Matrices.addScaled(sum[trial], 1, more[trial]));
    }
    return sum;
  }

  /** Fine-tuning goes on from the network's weights, and fits the classical member anew. */
  @Override
  public Decoder fit(FitJob job, Progress progress) {
    DecoderState start = job.start();
    if (start != null) {
      progress.note(
          "The ensemble's network is fine-tuned; its riemann member is fitted to the new trials alone.");
    }
    return combine(
        MEMBERS.stream()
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
            .toList());
  }

  @Override
  public Decoder restore(InputShape shape, DecoderState state, String device) {
    return combine(
        MEMBERS.stream().map(name -> kind(name).restore(shape, state.part(name), device)).toList());
  }

  @Override
  public Size size(InputShape shape, Tuning tuning) {
    List<Size> sizes = MEMBERS.stream().map(name -> kind(name).size(shape, tuning)).toList();
    return new Size(
        sizes.stream().mapToLong(Size::parameters).sum(),
        sizes.stream().mapToLong(Size::multiplyAdds).sum());
  }

  @Override
  public Step describe(InputShape shape, Tuning tuning) {
    List<Step> parts = MEMBERS.stream().map(name -> kind(name).describe(shape, tuning)).toList();
    return new Step(
            "decoder",
            "The decoder ensemble adds the logits of "
                + String.join(" and ", MEMBERS)
                + ". "
                + parts.stream().map(Step::sentence).collect(Collectors.joining(" ")),
            parts.get(0).settings(),
            parts.stream().flatMap(part -> part.references().stream()).distinct().toList())
        .with("model", "ensemble");
  }

  @Override
  public double validationShare(Tuning tuning) {
    return kind(MEMBERS.get(0)).validationShare(tuning);
  }

  @Override
  public OptionalDouble fineTuningRate(Tuning tuning) {
    return kind(MEMBERS.get(0)).fineTuningRate(tuning);
  }

  @Override
  public int passes(Tuning tuning) {
    return kind(MEMBERS.get(0)).passes(tuning);
  }

  private static DecoderKind kind(String name) {
    return DecoderSpec.of(name).kind();
  }
}
