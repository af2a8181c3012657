package org.erplens.command.explaining;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.command.Section;
import org.erplens.command.Style;
import org.erplens.command.options.ModelCommand;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.TrainedModel;
import org.erplens.explain.Baseline;
import org.erplens.explain.ExplainSettings;
import org.erplens.explain.Explainer;
import org.erplens.explain.Explanation;
import org.erplens.io.Source;
import org.erplens.io.Sources;
import org.erplens.study.analysis.Details;
import org.erplens.study.analysis.Interpretation;
import org.erplens.study.analysis.ViewSettings;
import org.erplens.study.analysis.Waveforms;
import org.erplens.study.model.ModelInput;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** A command that explains trials by a trained model. */
@Section("Explanation")
public abstract class ExplainingCommand extends ModelCommand {
  @Parameter(
      label = "Attribution method",
      description = ExplainOptions.METHOD,
      required = false,
      persist = false,
      style = ExplainOptions.METHODS + "," + Style.COMMON)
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
      description = ExplainOptions.BASELINE,
      required = false,
      persist = false,
      choices = {"zero", "random", "mean", "class-mean"})
  private String attributionBaseline = "zero";

  @Parameter(
      label = "Baseline input",
      description =
          "The file or folder that baselines are made from, such as the training data. Without it, the explained trials.",
      required = false,
      persist = false,
      style = Style.OPEN)
  private String baselineInput = "";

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
      label = "Seed",
      description = "Seeds random baselines, SmoothGrad's noise and the checks.",
      required = false,
      persist = false)
  private long seed = 1;

  @Override
  protected void validate() {
    super.validate();
    settings();
  }

  /** Explains the study's trials, and sums the explanation up. */
  final Details explain(TrainedModel model, LoadedStudy study, Progress progress) {
    ViewSettings view = new ViewSettings(region, sortBy.strip(), 0);
    view.check(study.trials());
    int seen = model.trainedOn().recognize(study.trials()).length;
    if (seen > 0) {
      progress.warn(
          "The model was trained on "
              + seen
              + " of these "
              + Text.count(study.trials().count(), "trial")
              + ". Their attributions also show the noise that it learned by heart.");
    }
    Trials baselineTrials =
        baselineInput.isBlank()
            ? null
            : new ModelInput(model, skipUnreadable(), threads())
                .load(baselineSources(progress), trialChoice(), progress)
                .trials();
    if (baselineTrials == null && settings().baseline() != Baseline.ZERO) {
      progress.note(
          "The baseline is made from the explained trials themselves; --baseline-input takes it from the training data.");
    }
    Explanation explanation =
        Explainer.of(
            model.decoder(), study.trials(), baselineTrials, settings(), threads(), progress);
    return Details.of(
        Interpretation.of(explanation, view, progress),
        () ->
            Waveforms.of(
                study,
                () -> sources(Progress.NONE),
                trialChoice(),
                skipUnreadable(),
                threads(),
                progress));
  }

  @Override
  protected Stream<Path> filesRead() {
    return Stream.concat(
        super.filesRead(),
        baselineInput.isBlank()
            ? Stream.empty()
            : baselineSources(Progress.NONE).stream().flatMap(source -> source.files().stream()));
  }

  private List<Source> baselineSources(Progress progress) {
    return Sources.find(List.of(path(baselineInput)), readSettings(), "", progress);
  }

  private ExplainSettings settings() {
    return ExplainOptions.settings(
        method, explainedOutput, explainedClass, attributionBaseline, steps, seed);
  }
}
