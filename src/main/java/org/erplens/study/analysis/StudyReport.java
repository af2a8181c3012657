package org.erplens.study.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.evaluate.CrossValidation;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldResult;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.FilterSummary;
import org.erplens.explain.Peak;
import org.erplens.explain.check.Verdict;
import org.erplens.figure.explain.AttributionFigures;
import org.erplens.figure.explain.FilterFigures;
import org.erplens.figure.explain.GrandAverageFigure;
import org.erplens.figure.signal.WaveFigure;
import org.erplens.runtime.Version;
import org.erplens.stats.Estimate;
import org.erplens.stats.score.Metric;
import org.erplens.stats.split.Splits;
import org.erplens.study.report.CleaningSection;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportSection;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.util.Text;

/** The report of a whole study: the answer first, then the evidence in the order of the work. */
final class StudyReport {
  private static final int OPEN_WARNINGS = 8;

  private final StudyAnalysis analysis;
  private final EvaluatedStudy study;
  private final Evaluation chosen;
  private final int threads;
  private final List<Step> lastSteps = new ArrayList<>();

  StudyReport(StudyAnalysis analysis, int threads) {
    this.analysis = analysis;
    this.study = analysis.study();
    this.chosen = analysis.main().evaluation();
    this.threads = threads;
  }

  Report build() {
    // First, since it may train, and the summary lists every warning.
    ReportSection filters = filters();
    List<String> classes = study.trials().table().classes();
    Report report =
        new Report(
            (simulated() ? "Simulated study: " : "ERP study: ")
                + String.join(" and ", classes.subList(1, classes.size()))
                + " against "
                + classes.get(0),
            study.loaded().summary());
    report
        .add(summary())
        .add(data())
        .add(CleaningSection.of(study.loaded()))
        .add(responses())
        .add(DecodingSection.of(study.evaluations()));
    StudyAnalysis.Checked main = analysis.main();
    analysis
        .group()
        .ifPresent(
            group ->
                report.add(
                    ExplanationSections.group(
                        "Explanation (" + group.scheme() + ")", group.found(), group.verdict())));
    report.add(
        ExplanationSections.group(
            "Explanation" + (analysis.group().isEmpty() ? "" : " (" + main.scheme() + ")"),
            main.found(),
            main.verdict()));
    analysis.details().addTo(report);
    report.add(filters).section("Methods").methods(steps());
    return report;
  }

  private boolean simulated() {
    return study.trials().history().stream().anyMatch(step -> step.name().equals("simulate"));
  }

  private ReportSection summary() {
    ReportSection section = new ReportSection("Summary");
    if (simulated()) {
      section.callout(
          ReportSection.Tone.NEUTRAL,
          "These data are simulated.",
          "They come from no person, and say nothing about the brain.");
    }
    List<ReportSection.KeyFigure> keys = new ArrayList<>(List.of(area(chosen, "AUC of ")));
    study.evaluations().stream()
        .skip(1)
        .filter(
            other ->
                !other.entry().spec().model().equals(chosen.entry().spec().model())
                    && !Double.isNaN(other.auc()))
        .max(Comparator.comparingDouble(Evaluation::auc))
        .ifPresent(best -> keys.add(area(best, "Best of the others: ")));
    StudyAnalysis.Checked headline = analysis.headline();
    for (ClassMaps maps : headline.found().classes()) {
      if (headline.verdict().level() != Verdict.Level.MEANINGLESS && !maps.peaks().isEmpty()) {
        keys.add(
            new ReportSection.KeyFigure(
                Peak.milliseconds(maps.axes().time(), maps.mainPeak().sample()) + " ms",
                "Attribution peak: " + maps.name(),
                "strongest at " + maps.names(maps.strongestChannels(maps.mainPeak(), 3))));
      }
    }
    ExplanationSections.verdict(section.keyFigures(keys), headline.verdict());
    if (headline.verdict().level() != Verdict.Level.MEANINGLESS) {
      section.figure(
          new AttributionFigures(headline.found().explanation())
              .overview(headline.found().classes()));
    }
    List<String> warnings = study.log().warnings();
    warnings.stream().limit(OPEN_WARNINGS).forEach(section::warning);
    section.folded(
        new ReportSection(Text.count(warnings.size() - OPEN_WARNINGS, "more warning"))
            .bullets(warnings.stream().skip(OPEN_WARNINGS).toList()));
    return section;
  }

  private static ReportSection.KeyFigure area(Evaluation evaluation, String lead) {
    Estimate area = evaluation.scores().overall().get(Metric.AUC);
    return new ReportSection.KeyFigure(
        Double.isNaN(area.value()) ? "none" : Text.fixed(area.value(), 3),
        lead + evaluation.name(),
        Double.isNaN(area.low())
            ? "on held-out trials"
            : "95% interval " + Text.fixed(area.low(), 3) + " to " + Text.fixed(area.high(), 3));
  }

  private ReportSection data() {
    TrialTable table = study.trials().table();
    Table counts = study.loaded().counts();
    long dropped =
        counts.column("dropped").stream().mapToLong(cell -> ((Number) cell).longValue()).sum();
    ReportSection section =
        new ReportSection("Data")
            .paragraph(
                "From "
                    + Text.count(study.loaded().read().rows().size(), "recording")
                    + ", "
                    + Text.count(table.size(), "trial")
                    + " were kept ("
                    + table.classes().stream()
                        .map(name -> table.where(TrialTable.LABEL, name).length + " " + name)
                        .collect(Collectors.joining(", "))
                    + ") and "
                    + (dropped == 0 ? "none" : dropped)
                    + " dropped.");
    return (dropped > 0
            ? section.table(counts)
            : section.folded(new ReportSection("Trials by subject and class").table(counts)))
        .folded(new ReportSection("What was read").table(study.loaded().read()))
        .folded(
            new ReportSection("What was guessed or chosen on the way")
                .bullets(study.log().notes()));
  }

  private ReportSection responses() {
    Interpretation found = analysis.main().found();
    ReportSection averages = new ReportSection("Grand averages on all channels");
    for (int index = 0; index < found.classes().size(); index++) {
      averages.figure(
          GrandAverageFigure.of(
              found.explanation().trials(), found.classes().get(index), found.sites().get(index)));
    }
    Trials waves = analysis.waves();
    return new ReportSection("Responses")
        .figure(WaveFigure.of(waves == null ? study.trials() : waves))
        .folded(averages);
  }

  /**
   * Those of the first fold, on its training trials: filters differ by fold, and cannot be
   * averaged.
   */
  private ReportSection filters() {
    FoldResult first =
        chosen.folds().stream().filter(FoldResult::predicted).findFirst().orElseThrow();
    Optional<FilterSummary> summary = filtersOf(first);
    if (summary.isEmpty()) {
      return new ReportSection("Filters");
    }
    ReportSection section =
        ExplanationSections.filters(
            summary.get(), "the network of one fold (" + first.fold().name() + ")");
    if (summary.get().spatial().isEmpty()) {
      return section;
    }
    lastSteps.add(FilterSummary.STEP);
    DecoderSpec spec = chosen.entry().spec();
    double penalty = Text.parse(chosen.steps().get(0).settings().getOrDefault("smoothness", "0"));
    if (penalty > 0) {
      Splits splits = chosen.entry().splits();
      DecoderRun plain =
          new DecoderRun(
              spec.model() + " without the penalty",
              new DecoderSpec(spec.model(), spec.tuning().withSmoothness(0), spec.device()),
              new Splits(
                  splits.settings(),
                  List.of(first.fold()),
                  splits.acrossSubjects(),
                  splits.step()));
      filtersOf(
              CrossValidation.run(
                      study.trials(),
                      List.of(plain),
                      analysis.main().found().explanation().settings().seed(),
                      threads,
                      study.log())
                  .get(0)
                  .folds()
                  .get(0))
          .ifPresentOrElse(
              without ->
                  section.figure(
                      FilterFigures.compared(
                          summary.get(),
                          "With the smoothness penalty of " + Text.number(penalty),
                          without,
                          "Without it, trained alike")),
              () ->
                  section.note(
                      "Without the smoothness penalty the training diverged, so there is nothing to compare."));
    }
    return section;
  }

  private Optional<FilterSummary> filtersOf(FoldResult fold) {
    return fold.decoder()
        .flatMap(Decoder::filters)
        .map(
            filters ->
                FilterSummary.of(
                    filters, study.trials().select(fold.fold().training()), study.log()));
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>(study.steps());
    steps.add(
        new Step(
            "held-out",
            "Each tested trial was explained by the first fold's "
                + chosen.entry().spec().model()
                + " that had held it out."));
    steps.addAll(
        analysis
            .details()
            .steps(
                Stream.concat(analysis.group().stream(), Stream.of(analysis.main()))
                    .map(StudyAnalysis.Checked::verdict)
                    .toList()));
    steps.addAll(lastSteps);
    steps.add(
        new Step(
            "software",
            "All of it was done in ERP Lens "
                + Version.NUMBER
                + "; run.json holds the settings that repeat it."));
    return steps;
  }
}
