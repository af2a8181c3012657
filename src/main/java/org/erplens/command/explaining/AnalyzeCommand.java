package org.erplens.command.explaining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.erplens.command.Outcome;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.options.CrossValidatingCommand;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.classical.Ensemble;
import org.erplens.decoder.classical.Riemann;
import org.erplens.evaluate.Contender;
import org.erplens.explain.ExplainSettings;
import org.erplens.explain.check.Verdict;
import org.erplens.runtime.Plugins;
import org.erplens.stats.split.Scheme;
import org.erplens.study.analysis.StudyAnalysis;
import org.erplens.study.analysis.ViewSettings;
import org.erplens.study.analysis.Waveforms;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.report.Report;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The main job: from recordings to a report. */
@Plugin(
    type = Command.class,
    name = "analyze",
    label = "Analyze ERP Study...",
    description = "Read, clean, epoch, cross-validate, explain the held-out trials, and report.",
    headless = true,
    visible = false,
    priority = Stage.START - 1)
@Section("Explanation")
public final class AnalyzeCommand extends CrossValidatingCommand {
  @Parameter(
      label = "Attribution method",
      description = ExplainOptions.METHOD,
      required = false,
      persist = false,
      style = ExplainOptions.METHODS)
  private String method = "";

  @Parameter(
      label = "Explained class",
      description = ExplainOptions.EXPLAINED_CLASS,
      required = false,
      persist = false)
  private String explainedClass = "";

  @Parameter(
      label = "Explained output",
      description = ExplainOptions.OUTPUT,
      required = false,
      persist = false,
      choices = {"log-odds", "logit"})
  private String explainedOutput = "log-odds";

  @Parameter(
      label = "Attribution baseline",
      description = ExplainOptions.BASELINE + " It is made from each fold's training trials.",
      required = false,
      persist = false,
      choices = {"zero", "random", "mean", "class-mean"})
  private String attributionBaseline = "zero";

  @Parameter(
      label = "Steps",
      description = ExplainOptions.STEPS,
      required = false,
      persist = false,
      min = "0",
      max = "4096")
  private int steps;

  @Parameter(
      label = "Region",
      description = ExplainOptions.REGION,
      required = false,
      persist = false)
  private String region = "auto";

  @Parameter(
      label = "Sort trials by",
      description = ExplainOptions.SORT_BY,
      required = false,
      persist = false)
  private String sortBy = "";

  @Parameter(
      label = "Clusters",
      description = ExplainOptions.CLUSTERS,
      required = false,
      persist = false,
      min = "0")
  private int clusters;

  @Parameter(
      label = "Scheme for the group's maps",
      description =
          "A further scheme, such as loso, whose decoders give the group's maps. Subjects and single trials keep to --scheme.",
      required = false,
      persist = false)
  private String groupScheme = "";

  @Parameter(
      label = "Decoders to compare with",
      description =
          "Decoders that run on the same splits, separated by commas, or none. Without it: lda, riemann and ensemble, or for scaleograms lda.",
      required = false,
      persist = false)
  private String otherModels = "";

  @Override
  protected void validate() {
    super.validate();
    contenders();
    DecoderKind kind = decoderSpec().kind();
    // Otherwise this would come to light only after all the training.
    explainSettings().methodFor(!(kind instanceof Riemann || kind instanceof Ensemble));
  }

  @Override
  protected LoadedStudy loadStudy(Progress progress) {
    LoadedStudy study = super.loadStudy(progress);
    Trials trials = study.trials();
    view().check(trials);
    explainSettings().checkClass(trials.table().classes());
    return study;
  }

  @Override
  protected List<Contender> contenders() {
    DecoderSpec spec = decoderSpec();
    List<Contender> contenders = new ArrayList<>(super.contenders());
    groupName()
        .ifPresent(
            name ->
                contenders.add(
                    new Contender(name, spec, splitSettings(Scheme.named(groupScheme)))));
    String names =
        !otherModels.isBlank()
            ? otherModels
            : preprocessing().scaleogram() == null ? "lda,riemann,ensemble" : "lda";
    // The ensemble shares its network with the chosen decoder where it can, which makes it free.
    Predicate<String> ofEnsemble =
        name -> name.equals("ensemble") || Ensemble.MEMBERS.contains(name);
    Text.split(names, ',').stream()
        .filter(name -> !name.equalsIgnoreCase("none"))
        .map(name -> Plugins.about(DecoderSpec.of(name).kind()).name())
        .distinct()
        .filter(name -> !name.equals(spec.model()))
        .forEach(
            name ->
                contenders.add(
                    new Contender(
                        name,
                        new DecoderSpec(
                            name,
                            ofEnsemble.test(name) && ofEnsemble.test(spec.model())
                                ? spec.tuning()
                                : Tuning.NONE,
                            spec.device()),
                        splitSettings())));
    return contenders;
  }

  @Override
  protected Outcome conclude(EvaluatedStudy study, Progress progress) {
    Trials waves =
        Waveforms.of(
            study.loaded(),
            () -> sources(Progress.NONE),
            trialChoice(),
            skipUnreadable(),
            threads(),
            progress);
    StudyAnalysis analysis =
        StudyAnalysis.of(
            study,
            groupName().flatMap(study::evaluation),
            explainSettings(),
            view(),
            waves,
            threads());
    Report report = analysis.report(threads());
    Path page = analysis.write(report, threads());
    StudyAnalysis.Checked headline = analysis.headline();
    List<String> lines =
        new ArrayList<>(
            List.of(analysis.main().found().explanation().summary(), headline.verdict().text()));
    if (headline.verdict().level() != Verdict.Level.MEANINGLESS) {
      lines.addAll(headline.found().peakSentences());
    }
    lines.add("Report: " + page);
    return new Outcome(
        String.join("\n", lines),
        Overlays.of(analysis.details(), analysis.main().verdict()),
        List.of(analysis.decoders()),
        report.figures(),
        page);
  }

  private Optional<String> groupName() {
    return groupScheme.isBlank()
            || groupScheme.strip().equalsIgnoreCase("none")
            || Scheme.named(groupScheme) == splitSettings().scheme()
        ? Optional.empty()
        : Optional.of(decoderSpec().model() + " (" + Scheme.named(groupScheme).id() + ")");
  }

  private ExplainSettings explainSettings() {
    return ExplainOptions.settings(
        method, explainedOutput, explainedClass, attributionBaseline, steps, seed());
  }

  private ViewSettings view() {
    return new ViewSettings(region, sortBy.strip(), clusters);
  }
}
