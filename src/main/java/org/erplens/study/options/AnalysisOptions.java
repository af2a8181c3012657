package org.erplens.study.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Tuning;
import org.erplens.evaluate.Contender;
import org.erplens.explain.ExplainSettings;
import org.erplens.stats.split.Scheme;
import org.erplens.study.job.AnalysisJob;
import org.erplens.study.job.EvaluationPlan;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** The main job: cross-validating a decoder beside others, and explaining its held-out trials. */
public final class AnalysisOptions extends OptionGroup {
  private final EvaluationOptions evaluation = EvaluationOptions.withoutAlignment();
  private final DesignOptions design = new DesignOptions();
  private final AttributionOptions attribution = new AttributionOptions();
  private final ClustersOption clusters = new ClustersOption();

  @Parameter(
      label = "Scheme for the group's maps",
      description =
          "A second cross-validation scheme, such as loso, from which the group's maps are made. Results for single subjects and trials still use --scheme.",
      required = false)
  private String groupScheme = "";

  @Parameter(
      label = "Decoders to compare with",
      description =
          "Decoders that run on the same splits, separated by commas, or none. Without it: lda, riemann, ensemble, toeplitz and stack, or for scaleograms lda.",
      required = false)
  private String otherModels = "";

  public AnalysisOptions() {
    super("Explanation");
  }

  public AnalysisJob plan() {
    Contender chosen = evaluation.chosen();
    DecoderSpec spec = chosen.spec();
    Optional<Contender> group =
        Optional.of(groupScheme)
            .filter(text -> !OptionText.isOff(text))
            .map(Scheme::named)
            .filter(scheme -> scheme != chosen.settings().scheme())
            .map(
                scheme ->
                    new Contender(
                        spec.model() + " (" + scheme.id() + ")",
                        spec,
                        evaluation.splits.settings(scheme)));
    List<Contender> contenders = new ArrayList<>(List.of(chosen));
    group.ifPresent(contenders::add);
    others(spec)
        .forEach(other -> contenders.add(new Contender(other.model(), other, chosen.settings())));
    EvaluationPlan plan = evaluation.plan(contenders, true);
    evaluation.requireFolder();
    ExplainSettings explaining = attribution.settings(plan.seed());
    // Otherwise a method that cannot serve would come to light only after all the training.
    explaining.methodFor(spec.kind().hasGradients());
    return new AnalysisJob(
        plan,
        design.request(),
        group.map(Contender::name),
        explaining,
        attribution.view(clusters.count()));
  }

  /**
   * A decoder that shares members with the chosen one is trained alike, and so costs nothing more.
   */
  private List<DecoderSpec> others(DecoderSpec chosen) {
    String names =
        !otherModels.isBlank()
            ? otherModels
            : evaluation.trials.plan().preprocessing().scaleogram() == null
                ? "lda,riemann,ensemble,toeplitz,stack"
                : "lda";
    return DecoderSpec.names(
            Text.split(names, ',').stream().filter(name -> !OptionText.isOff(name)).toList())
        .stream()
        .filter(name -> !name.equals(chosen.model()))
        .map(
            name ->
                chosen.isAkinTo(name)
                    ? chosen.withModel(name)
                    : new DecoderSpec(name, Tuning.NONE, chosen.device()))
        .toList();
  }
}
