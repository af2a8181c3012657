package org.erplens.study.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.explain.ExplainSettings;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.DesignRequest;
import org.erplens.study.analysis.StudyAnalysis;
import org.erplens.study.analysis.ViewSettings;
import org.erplens.study.analysis.Waveforms;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.report.Report;
import org.erplens.study.results.EvaluatedStudy;

/**
 * The main job: cross-validates, explains the held-out trials, checks the explanation and reports.
 *
 * @param groupContender the name of the contender whose decoders give the group's maps, if not the
 *     first
 */
public record AnalysisJob(
    EvaluationPlan plan,
    DesignRequest design,
    Optional<String> groupContender,
    ExplainSettings explaining,
    ViewSettings view) {
  /** The analysis, and what there is to show of it. */
  public record Result(StudyAnalysis analysis, JobResult shown) {}

  public StudyRunner.Completion<Result> run(Progress progress) {
    return new StudyRunner(plan, this::check, progress).withControls().run(this::conclude);
  }

  private void check(Trials trials) {
    view.check(trials);
    plan.trials().input().naming(() -> Design.of(trials.table(), design, Progress.NONE));
    explaining.checkClass(trials.table().classes());
  }

  private Result conclude(EvaluatedStudy study) {
    StudyInput input = plan.trials().input();
    int threads = input.threads();
    Trials waves =
        Waveforms.of(
            study.loaded(),
            () -> input.sources(Progress.NONE),
            plan.trials().choice(),
            input.skipUnreadable(),
            threads,
            study.log());
    StudyAnalysis analysis =
        StudyAnalysis.of(
            study,
            design,
            groupContender.flatMap(study::evaluation),
            explaining,
            view,
            waves,
            study.loaded().controls(study.log()),
            threads);
    Report report = analysis.report();
    Path page = analysis.write(report, threads);
    List<String> lines = new ArrayList<>(analysis.headline().verdict().lines());
    lines.addAll(analysis.cells().sentences());
    lines.add(analysis.headline().found().explanation().summary());
    return new Result(
        analysis,
        JobResult.of(
                String.join("\n", lines),
                Stream.concat(Stream.of(analysis.decoders()), analysis.cells().shown(true).stream())
                    .toList(),
                report.figures())
            .reportedIn(Optional.of(page)));
  }
}
