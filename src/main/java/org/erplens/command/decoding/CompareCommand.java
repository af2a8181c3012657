package org.erplens.command.decoding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.Option;
import org.erplens.command.Outcome;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.CrossValidatingCommand;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.classical.ClassicalKind;
import org.erplens.evaluate.Comparison;
import org.erplens.evaluate.Contender;
import org.erplens.evaluate.ScoreTables;
import org.erplens.figure.decoding.ComparisonFigures;
import org.erplens.runtime.Plugins;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.study.results.ScoreReport;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Cross-validates several decoders, schemes or settings on the same splits. */
@Plugin(
    type = Command.class,
    name = "compare",
    label = "Compare Decoders...",
    description = "Rank decoders, schemes or settings on the same splits.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 5)
@Section("Comparison")
public final class CompareCommand extends CrossValidatingCommand {
  private static final Set<String> NOT_TO_SWEEP = Set.of("model", "seed", "device");

  @Parameter(
      label = "Decoders",
      description =
          "The decoders to compare, separated by commas. Without it: --model alone if it, a sweep or several schemes are given, else lensnet, lda, riemann and ensemble.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String models = "";

  @Parameter(
      label = "Schemes",
      description =
          "Several schemes to compare, separated by commas, in place of --scheme. Only those that shuffle are repeated.",
      required = false,
      persist = false)
  private String schemes = "";

  @Parameter(
      label = "Sweep",
      description =
          "Values to try for options of the decoder, in every combination, such as 'filters=1,2,4,8;dropout=0.25,0.5'.",
      required = false,
      persist = false)
  private String sweep = "";

  @Override
  protected boolean needsFolder() {
    return false;
  }

  @Override
  protected boolean keepsModels() {
    return false;
  }

  @Override
  protected void validate() {
    super.validate();
    refuseBoth("model", "models", models);
    refuseBoth("scheme", "schemes", schemes);
    if (contenders().size() < 2) {
      throw UserError.of(
          "There is only one thing to compare.",
          "Name several --models or --schemes, or give a --sweep; evaluate tests a single decoder.");
    }
  }

  @Override
  protected List<Contender> contenders() {
    List<SplitSettings> splits =
        schemes.isBlank()
            ? List.of(splitSettings())
            : Text.split(schemes, ',').stream()
                .map(Scheme::named)
                .distinct()
                .map(this::splitSettings)
                .toList();
    List<Contender> contenders = new ArrayList<>();
    for (SplitSettings split : splits) {
      for (String model : modelNames(splits.size() > 1)) {
        boolean classical = DecoderSpec.of(model).kind() instanceof ClassicalKind;
        for (Map<String, String> setting : settings(classical)) {
          String name =
              model
                  + setting.entrySet().stream()
                      .map(value -> " " + value)
                      .collect(Collectors.joining())
                  + (splits.size() > 1 ? " (" + split.scheme().id() + ")" : "");
          contenders.add(new Contender(name, specOf(model, setting), split));
        }
      }
    }
    return contenders;
  }

  @Override
  protected Outcome conclude(EvaluatedStudy study, Progress progress) {
    Comparison comparison = new Comparison(study.evaluations());
    List<Table> shown =
        Stream.of(
                ScoreTables.ranking(comparison),
                ScoreTables.wilcoxon(comparison),
                ScoreTables.anova(comparison))
            .filter(table -> !table.rows().isEmpty())
            .toList();
    String summary =
        comparison.bySubject()
            ? "The tests are over subjects."
            : "The tests are over folds, which share training trials, so their p-values are too small.";
    Path page = null;
    if (study.output().isPresent()) {
      page =
          ScoreReport.write(
              ScoreReport.ofComparison(study, comparison),
              Stream.concat(
                      shown.stream(),
                      Stream.of(ScoreTables.metrics(comparison), ScoreTables.areas(comparison)))
                  .toList(),
              study,
              threads(),
              progress);
      summary += "\nReport: " + page;
    }
    return new Outcome(summary, List.of(), shown, ComparisonFigures.of(comparison), page);
  }

  /** The list would win in silence. A dialog may give the single option at its default. */
  private void refuseBoth(String single, String plural, String list) {
    Option option = option(single).orElseThrow();
    if (given(single)
        && given(plural)
        && !list.isBlank()
        && !valueOf(option).equals(option.defaultText())) {
      throw UserError.of(
          "Both --" + single + " and --" + plural + " say what is compared.",
          "Name them all in --" + plural + ".");
    }
  }

  private List<String> modelNames(boolean severalSchemes) {
    if (!models.isBlank()) {
      return Text.split(models, ',').stream()
          .map(name -> Plugins.about(DecoderSpec.of(name).kind()).name())
          .distinct()
          .toList();
    }
    return chosen("model") || severalSchemes || !sweep.isBlank()
        ? List.of(decoderSpec().model())
        : List.of("lensnet", "lda", "riemann", "ensemble");
  }

  /** Every combination of the sweep's values. A classical decoder takes none but the balance. */
  private List<Map<String, String>> settings(boolean classical) {
    List<String> flags =
        options().stream()
            .map(Option::flag)
            .filter(flag -> !NOT_TO_SWEEP.contains(flag) && shapesDecoder(flag))
            .toList();
    return Sweep.parse(sweep, flags).settings(flag -> !classical || flag.equals("balance"));
  }

  private boolean shapesDecoder(String flag) {
    return option(flag).orElseThrow().section().equals(option("passes").orElseThrow().section());
  }

  private DecoderSpec specOf(String model, Map<String, String> setting) {
    CompareCommand copy = new CompareCommand();
    chosenOptions().entrySet().stream()
        .filter(given -> shapesDecoder(given.getKey()))
        .forEach(given -> copy.with(given.getKey(), given.getValue()));
    setting.forEach(copy::with);
    copy.with("model", model);
    return copy.decoderSpec();
  }
}
