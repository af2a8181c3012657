package org.erplens.study.options;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.evaluate.Contender;
import org.erplens.evaluate.align.AlignRequest;
import org.erplens.stats.split.Scheme;
import org.erplens.study.job.EvaluationPlan;
import org.erplens.study.job.Invocation;
import org.erplens.study.job.ReportTarget;
import org.erplens.study.job.StudyRunner;
import org.erplens.study.prepare.TrialPlan;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** Cross-validating decoders, in memory or into a result folder. */
public final class EvaluationOptions extends OptionGroup {
  final TrialOptions trials = new TrialOptions();
  final DecoderOptions decoder = new DecoderOptions();
  final SplitOptions splits = new SplitOptions();
  private final @Nullable AlignOption align;
  private final SlurmOptions slurm = new SlurmOptions();

  @Parameter(
      label = "Result folder",
      description =
          "The folder for the results. An interrupted run resumes from the folds that it had finished there.",
      required = false,
      style = Styles.FOLDER + "," + Styles.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite other results",
      description =
          "Replace the results that the folder holds. They are deleted only when the new ones are complete.",
      required = false)
  private boolean overwrite;

  public EvaluationOptions() {
    this(new AlignOption());
  }

  private EvaluationOptions(@Nullable AlignOption align) {
    super("Results");
    this.align = align;
  }

  /** For a job that goes on to average the trials, which needs them the same in every fold. */
  static EvaluationOptions withoutAlignment() {
    return new EvaluationOptions(null);
  }

  /** For the chosen decoder alone. */
  public EvaluationPlan plan(boolean keepsModels) {
    return plan(List.of(chosen()), keepsModels);
  }

  Contender chosen() {
    DecoderSpec spec = decoder.spec();
    return new Contender(spec.model(), spec, splits.settings());
  }

  EvaluationPlan plan(List<Contender> contenders, boolean keepsModels) {
    TrialPlan input = trials.plan();
    splits.check(contenders.stream().map(one -> one.settings().scheme()).toList());
    StudyRunner.Distribution distribution = slurm.distribution();
    if (distribution.shard().isPresent() || distribution.slurm().isPresent()) {
      requireFolder();
    }
    Optional<Path> folder = OptionText.optionalPath(output);
    if (overwrite && distribution.shard().isPresent()) {
      throw UserError.of(
          "A shard cannot overwrite, for it would delete the work of the others.",
          "Choose a new --output, or empty this one first.");
    } else if (folder.filter(input.input()::isGiven).isPresent()) {
      throw UserError.in(
          folder.get(),
          "This is the input, and results need a folder of their own.",
          "Choose another --output.");
    }
    Set<Scheme> negotiable = trials.recipe.name().isEmpty() ? Set.of() : splits.unnamed();
    return new EvaluationPlan(
        input,
        contenders,
        negotiable,
        decoder.seed.value(),
        keepsModels,
        new ReportTarget(folder, overwrite),
        distribution,
        invocation(),
        align == null ? AlignRequest.NONE : align.request());
  }

  void requireFolder() {
    if (output.isBlank()) {
      throw UserError.of(
          "The command " + all().command() + " needs --output.",
          "Give it a folder for the results.");
    }
  }

  /** The options that shape the result, as run.json records them, with paths in full. */
  private Invocation invocation() {
    Map<String, String> chosen = new LinkedHashMap<>();
    Set<String> pathFlags = new HashSet<>();
    for (Option option : all().list()) {
      String text = option.text();
      if (option.namesFiles()) {
        pathFlags.add(option.flag());
        text =
            OptionText.paths(text).stream()
                .map(file -> file.toAbsolutePath().toString())
                .collect(Collectors.joining(String.valueOf(Styles.PATH_SEPARATOR)));
      }
      if (option.takesText() && option.chosen()) {
        chosen.put(option.flag(), text);
      }
    }
    Map<String, String> settings = all().values();
    Stream.of(chosen, settings)
        .forEach(values -> values.keySet().removeAll(RecipeOption.OF_THE_RUN));
    return new Invocation(all().command(), trials.recipe.name(), chosen, settings, pathFlags);
  }
}
