package org.erplens.study.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderSpec;
import org.erplens.evaluate.Contender;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.study.job.EvaluationPlan;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** Several decoders, schemes or settings on the same splits. */
public final class ComparisonOptions extends OptionGroup {
  private static final Set<String> NOT_TO_SWEEP = Set.of("model", "seed", "device");
  private static final List<String> USUAL_MODELS = List.of("lensnet", "lda", "riemann", "ensemble");

  private final EvaluationOptions evaluation = new EvaluationOptions();

  @Parameter(
      label = "Decoders",
      description =
          "The decoders to compare, separated by commas. Without it: --model alone if it, a sweep or several schemes are given, else lensnet, lda, riemann and ensemble.",
      required = false,
      style = Styles.COMMON)
  private String models = "";

  @Parameter(
      label = "Schemes",
      description =
          "Several schemes to compare, separated by commas, in place of --scheme. Only those that shuffle are repeated.",
      required = false)
  private String schemes = "";

  @Parameter(
      label = "Sweep",
      description =
          "Values to try for options of the decoder, in every combination, such as 'filters=1,2,4,8;dropout=0.25,0.5'.",
      required = false)
  private String sweep = "";

  public ComparisonOptions() {
    super("Comparison");
  }

  public EvaluationPlan plan() {
    List<Contender> contenders = contenders();
    EvaluationPlan plan = evaluation.plan(contenders, false);
    refuseBoth("model", "models", models);
    refuseBoth("scheme", "schemes", schemes);
    if (contenders.size() < 2) {
      throw UserError.of(
          "There is only one thing to compare.",
          "Name several --models or --schemes, or give a --sweep; evaluate tests a single decoder.");
    }
    return plan;
  }

  private List<Contender> contenders() {
    List<SplitSettings> splits =
        schemes.isBlank()
            ? List.of(evaluation.splits.settings())
            : Text.split(schemes, ',').stream()
                .map(Scheme::named)
                .distinct()
                .map(evaluation.splits::settings)
                .toList();
    Sweep values =
        Sweep.parse(
            sweep,
            evaluation.decoder.options.stream()
                .map(Option::flag)
                .filter(flag -> !NOT_TO_SWEEP.contains(flag))
                .toList());
    List<Contender> contenders = new ArrayList<>();
    for (SplitSettings split : splits) {
      for (String model : modelNames(splits.size() > 1)) {
        DecoderKind kind = DecoderSpec.of(model).kind();
        for (Map<String, String> setting :
            values.settings(flag -> kind.tunable() || flag.equals("balance"))) {
          String name =
              model
                  + setting.entrySet().stream()
                      .map(value -> " " + value)
                      .collect(Collectors.joining())
                  + (splits.size() > 1 ? " (" + split.scheme().id() + ")" : "");
          contenders.add(
              new Contender(name, evaluation.decoder.specWith(setting).withModel(model), split));
        }
      }
    }
    return contenders;
  }

  private List<String> modelNames(boolean severalSchemes) {
    if (!models.isBlank()) {
      return DecoderSpec.names(Text.split(models, ','));
    }
    String one = evaluation.decoder.spec().model();
    if (severalSchemes || !sweep.isBlank()) {
      return List.of(one);
    } else if (one.equals(DecoderOptions.FOR_SCALEOGRAMS) && !all().given("model")) {
      return Stream.concat(Stream.of(one), USUAL_MODELS.stream()).toList();
    }
    return all().chosen("model") ? List.of(one) : USUAL_MODELS;
  }

  /** The list would win in silence. */
  private void refuseBoth(String single, String plural, String list) {
    if (all().get(single).changed() && all().given(plural) && !list.isBlank()) {
      throw UserError.of(
          "Both --" + single + " and --" + plural + " say what is compared.",
          "Name them all in --" + plural + ".");
    }
  }
}
