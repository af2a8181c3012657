package org.erplens.study.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.align.Alignment;
import org.erplens.explain.Baseline;
import org.erplens.explain.ExplainSettings;
import org.erplens.explain.Explainer;
import org.erplens.explain.Explanation;
import org.erplens.explain.TimeFrequency;
import org.erplens.explain.check.AboveChance;
import org.erplens.explain.check.Verdict;
import org.erplens.figure.decoding.AlignmentFigures;
import org.erplens.io.CsvTables;
import org.erplens.io.Formats;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.erplens.study.analysis.Details;
import org.erplens.study.analysis.Interpretation;
import org.erplens.study.analysis.ModelReport;
import org.erplens.study.analysis.ViewSettings;
import org.erplens.study.analysis.Waveforms;
import org.erplens.study.model.AlignedStudy;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.ScaleogramFiles;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.report.ReportFolder;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Explains trials by a trained model.
 *
 * @param baselineInput what baselines are made from, if not the explained trials
 */
public record ExplanationJob(
    ModelPlan plan,
    ExplainSettings settings,
    ViewSettings view,
    Optional<StudyInput> baselineInput) {
  private static final String MOVED =
      "Times count from the moved events. Add the shift for the time after a recorded event.";

  /**
   * The explanation, with the verdict on its maps if they were checked.
   *
   * @param brief the verdict in one line, or without one what the scores say
   */
  public record Result(Details details, @Nullable Verdict verdict, String brief, JobResult shown) {}

  private record Explained(
      Details details,
      @Nullable Verdict verdict,
      String brief,
      Optional<Path> report,
      Alignment alignment) {}

  /**
   * Explains, and writes what is asked for. If that is nothing, the table and figures are shown.
   */
  public Result explain(
      Optional<Path> attributions, Optional<Path> table, ReportTarget report, Progress progress) {
    List<Path> files =
        Stream.concat(attributions.stream(), table.stream()).map(plan.input()::output).toList();
    baselineInput.ifPresent(input -> files.forEach(input::output));
    Explained done = run(report.path().isPresent(), report, progress);
    Details details = done.details;
    Interpretation found = details.found();
    attributions.ifPresent(file -> write(found, file, progress));
    table.ifPresent(file -> CsvTables.write(details.trials(), file));
    List<String> lines = new ArrayList<>(List.of(found.explanation().summary()));
    if (done.verdict == null) {
      lines.addAll(found.peakSentences());
      lines.add(done.brief);
    }
    files.forEach(file -> lines.add("Wrote " + file + "."));
    files.stream()
        .limit(1)
        .flatMap(
            file ->
                OutputFiles.write(
                    AlignmentFigures.of(done.alignment), name -> OutputFiles.beside(file, name))
                    .stream())
        .forEach(picture -> lines.add("Wrote " + picture + "."));
    Optional.ofNullable(done.verdict).ifPresent(verdict -> lines.addAll(verdict.lines()));
    lines.addAll(clock(done));
    String summary = String.join("\n", lines);
    JobResult shown =
        files.isEmpty() && done.report.isEmpty()
            ? JobResult.of(
                summary,
                List.of(details.trials()),
                Stream.of(
                        found.groupFigures(null),
                        details.outcomeFigures(),
                        found.frequencyFigures())
                    .flatMap(List::stream)
                    .toList())
            : JobResult.of(summary, List.of(), List.of()).reportedIn(done.report);
    return new Result(details, done.verdict, done.brief, shown.after(done.alignment));
  }

  private void write(Interpretation found, Path file, Progress progress) {
    if (view.frequenciesHz().isEmpty() || found.split().isEmpty()) {
      Formats.write(found.explanation().attribution(), file, progress);
    } else {
      ScaleogramFiles.write(
          found.split().get().attributions(), file, plan.input().threads(), progress);
    }
  }

  /** Explains, and says whether the maps can be interpreted. */
  public Result check(ReportTarget report, Progress progress) {
    Explained done = run(true, report, progress);
    Verdict verdict = Objects.requireNonNull(done.verdict);
    String checks =
        verdict.checks().stream()
            .map(
                check ->
                    check.question()
                        + " "
                        + check.answer().text().toUpperCase(Locale.ROOT)
                        + "\n  "
                        + check.evidence().replace("\n", "\n  ")
                        + "\n")
            .collect(Collectors.joining());
    return new Result(
        done.details,
        verdict,
        done.brief,
        JobResult.of(
                checks
                    + "\n"
                    + String.join(
                        "\n",
                        Stream.concat(verdict.lines().stream(), clock(done).stream()).toList()),
                List.of(),
                done.details.found().groupFigures(verdict))
            .after(done.alignment)
            .reportedIn(done.report));
  }

  /** A latency that is quoted without this would be wrong by the shift. */
  private static List<String> clock(Explained done) {
    return done.alignment.isNone() ? List.of() : List.of(MOVED);
  }

  private Explained run(boolean check, ReportTarget target, Progress progress) {
    Optional<ReportFolder> folder = target.claim();
    MessageLog log = new MessageLog(progress);
    AlignedStudy input = plan.load(plan.inputOf(plan.model()).withControls(check), log);
    TrainedModel model = input.model();
    LoadedStudy study = input.atMovedEvents();
    Alignment alignment = input.alignment();
    if (!alignment.isNone()) {
      log.note(MOVED);
    }
    List<Source> sources = plan.input().sources(Progress.NONE).stream().map(input::moved).toList();
    Details details = details(model, study, sources, log);
    if (!check) {
      return new Explained(
          details,
          null,
          AboveChance.brief(details.found().scores(model, plan.input().threads(), log).get(0)),
          Optional.empty(),
          alignment);
    }
    int threads = plan.input().threads();
    Verdict verdict =
        details.found().check(model, study.controls(alignment::typicalSeconds, log), threads, log);
    return new Explained(
        details,
        verdict,
        verdict.brief(),
        folder.map(place -> ModelReport.write(place, input, details, verdict, log, threads)),
        alignment);
  }

  private Details details(
      TrainedModel model, LoadedStudy study, List<Source> sources, Progress progress) {
    view.check(study.trials());
    if (!view.frequenciesHz().isEmpty() && study.trials() instanceof Epochs) {
      TimeFrequency.check(settings, model.decoder());
    }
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
        baselineInput
            .map(
                other ->
                    plan.inputOf(model)
                        .load(other.sources(progress), plan.choice(), progress)
                        .trials())
            .orElse(null);
    if (baselineTrials == null && settings.baseline() != Baseline.ZERO) {
      progress.note(
          "The baseline is made from the explained trials themselves; --baseline-input takes it from the training data.");
    }
    StudyInput input = plan.input();
    Explanation explanation =
        Explainer.of(
            model.decoder(), study.trials(), baselineTrials, settings, input.threads(), progress);
    return Details.of(
        Interpretation.of(explanation, view, progress),
        () ->
            Waveforms.of(
                study,
                () -> sources,
                plan.choice(),
                input.skipUnreadable(),
                input.threads(),
                progress));
  }
}
