package org.erplens.study.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.explain.FilterSummary;
import org.erplens.explain.check.Verdict;
import org.erplens.explain.findings.Effect;
import org.erplens.figure.explain.AttributionFigures;
import org.erplens.figure.explain.GrandAverageFigure;
import org.erplens.figure.signal.WaveFigure;
import org.erplens.io.check.Doubts;
import org.erplens.runtime.Version;
import org.erplens.stats.Estimate;
import org.erplens.stats.score.Metric;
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

  StudyReport(StudyAnalysis analysis) {
    this.analysis = analysis;
    this.study = analysis.study();
    this.chosen = analysis.main().evaluation();
  }

  Report build() {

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
        .add(erps())
        .add(analysis.cells().evidence())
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
    analysis.timing().sections().forEach(report::add);
    analysis.details().addTo(report);
    analysis.filters().ifPresent(filters -> report.add(filters.section()));
    report.section("Methods").methods(steps());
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
    // If the trials are wrong, so is every number below.
    study.log().warnings().stream()
        .filter(warning -> warning.startsWith(Doubts.LEAD))
        .forEach(section::warning);
    StudyAnalysis.Checked headline = analysis.headline();
    Evaluation scored = headline.evaluation();
    List<ReportSection.KeyFigure> keys = new ArrayList<>(List.of(area(scored, "AUC of ")));
    if (scored.scores().scored().size() > 1) {
      keys.add(
          new ReportSection.KeyFigure(
              ScoreTables.foundIn(scored),
              "Above chance on their own",
              "over subjects, " + Text.probability(scored.scores().pOverSubjects())));
    }
    study.evaluations().stream()
        .filter(other -> other.entry().splits().scheme() == scored.entry().splits().scheme())
        .filter(other -> !other.name().equals(scored.name()) && !Double.isNaN(other.auc()))
        .max(Comparator.comparingDouble(Evaluation::auc))
        .ifPresent(best -> keys.add(area(best, "Best of the others: ")));
    for (Effect effect : headline.verdict().mainEffects()) {
      keys.add(
          new ReportSection.KeyFigure(
              !effect.hasLatency()
                  ? "no latency"
                  : effect.peakMs()
                      + (effect.resolutionMs() > 0 ? " ± " + effect.resolutionMs() : "")
                      + " ms",
              effect.className() + " − " + study.trials().table().classes().get(0),
              Text.lower(effect.kind().name()) + " at " + effect.channels().get(0)));
    }
    ExplanationSections.verdict(section.keyFigures(keys), headline.verdict());
    section.bullets(headline.verdict().findings().effects().stream().map(Effect::text).toList());
    headline.verdict().remarks().forEach(section::note);
    section.bullets(analysis.cells().sentences());
    if (analysis.group().isPresent()) {
      section.note(
          "This summary is of the scheme "
              + headline.scheme()
              + ". The sections on subjects and single trials are of "
              + analysis.main().scheme()
              + ", which has its own verdict below.");
    }
    if (headline.verdict().level() != Verdict.Level.MEANINGLESS) {
      section.figure(
          new AttributionFigures(headline.found().explanation())
              .overview(headline.found().classes()));
    }
    List<String> warnings =
        study.log().warnings().stream()
            .filter(warning -> !warning.startsWith(Doubts.LEAD))
            .toList();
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
            new ReportSection("Assumptions and automatic choices").bullets(study.log().notes()));
  }

  private ReportSection erps() {
    Interpretation found = analysis.main().found();
    ReportSection averages = new ReportSection("Grand averages on all channels");
    for (int index = 0; index < found.classes().size(); index++) {
      averages.figure(
          GrandAverageFigure.of(
              analysis.erps() instanceof Epochs && study.trials() instanceof Epochs
                  ? analysis.erps()
                  : study.trials(),
              found.classes().get(index),
              found.sites().get(index)));
    }
    return new ReportSection("ERPs")
        .figure(WaveFigure.of(analysis.erps()))
        .note(erpStep().sentence())
        .folded(averages);
  }

  private Step erpStep() {
    int lost = study.trials().count() - analysis.erps().count();
    List<Step> decoded = study.trials().history();
    List<String> own =
        analysis.erps().history().stream()
            .filter(step -> Set.of("filter", "baseline").contains(step.name()))
            .map(Step::sentence)
            .distinct()
            .toList();
    boolean same =
        own.stream()
            .allMatch(
                sentence -> decoded.stream().anyMatch(step -> step.sentence().equals(sentence)));
    return new Step(
        "erps",
        (same
                ? "The ERPs are not filtered or corrected any further than the input."
                : "The ERPs and difference waves were preprocessed separately from the decoder's input. "
                    + String.join(" ", own))
            + (lost > 0
                ? " They leave out "
                    + Text.count(lost, "trial")
                    + " in which a channel's range was over three times its usual one, or that lie at a recording's edge."
                : ""));
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>(study.steps());
    steps.add(
        new Step(
            "held-out",
            "Each tested trial was explained by the first "
                + chosen.entry().spec().model()
                + " that had held it out."));
    steps.addAll(
        analysis
            .details()
            .steps(
                Stream.concat(analysis.group().stream(), Stream.of(analysis.main()))
                    .map(StudyAnalysis.Checked::verdict)
                    .toList()));
    steps.add(erpStep());
    steps.addAll(analysis.timing().steps());
    steps.addAll(analysis.cells().steps());
    analysis
        .filters()
        .filter(filters -> !filters.summary().spatial().isEmpty())
        .ifPresent(filters -> steps.add(FilterSummary.STEP));
    steps.add(
        new Step(
            "software",
            "All analyses were run in ERP Lens "
                + Version.NUMBER
                + "; run.json holds the settings that repeat it."));
    return steps;
  }
}
