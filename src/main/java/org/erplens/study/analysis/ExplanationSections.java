package org.erplens.study.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Scaleograms;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.FilterSummary;
import org.erplens.explain.OutcomeGroup;
import org.erplens.explain.PeakTable;
import org.erplens.explain.Site;
import org.erplens.explain.SubjectClusters;
import org.erplens.explain.check.Check;
import org.erplens.explain.check.ClassEffects;
import org.erplens.explain.check.DifferenceWave;
import org.erplens.explain.check.Verdict;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.explain.AttributionFigures;
import org.erplens.figure.explain.ClusterFigures;
import org.erplens.figure.explain.DifferenceFigures;
import org.erplens.figure.explain.FilterFigures;
import org.erplens.study.report.ReportSection;

/** The parts of a report that show an explanation, from the group down to single trials. */
public final class ExplanationSections {
  /** More would make the page too large to open; the table of peaks still has everyone. */
  private static final int MOST_SUBJECT_FIGURES = 60;

  private ExplanationSections() {}

  /** The verdict, its checks, and then the group's maps. */
  public static ReportSection group(String title, Interpretation found, Verdict verdict) {
    Explanation explanation = found.explanation();
    ReportSection section =
        new ReportSection(title)
            .callout(tone(verdict.level()), verdict.level().headline(), verdict.reason())
            .findings(
                verdict.checks().stream()
                    .map(
                        check ->
                            new ReportSection.Finding(
                                check.question(),
                                tone(check.answer()),
                                check.answer().text(),
                                verdict.concerns().contains(check)
                                    ? check.asConcern().text()
                                    : check.evidence()))
                    .toList());
    section
        .heading("What differs, and where the decoder looked")
        .paragraph(
            explanation.summary()
                + (verdict.level() == Verdict.Level.MEANINGLESS
                    ? " The maps are shown only for completeness."
                    : " " + String.join(" ", found.peakSentences())));
    found.groupFigures(verdict).forEach(section::figure);
    found.frequencyFigures().forEach(section::figure);
    if (found.frequencies().get().isEmpty()) {
      section.note(
          "These attributions cannot be split over frequency. Those of integrated gradients can, for a network or a linear decoder.");
    }
    for (ClassEffects effects : verdict.effects()) {
      DifferenceWave wave = effects.wave();
      if (wave != null && wave.wave().trials() instanceof Epochs) {
        effects
            .aroundResponse()
            .map(locked -> DifferenceFigures.aroundResponse(effects.maps(), wave.wave(), locked))
            .ifPresent(section::figure);
        effects
            .corrected()
            .map(corrected -> DifferenceFigures.corrected(effects, wave.wave(), corrected))
            .ifPresent(section::figure);
      }
    }
    if (!ScalpMaps.canDraw(explanation.trials().channels())) {
      section.note(ScalpMaps.NO_POSITIONS);
    }
    section.note(
        "A map shows what this decoder used, not where the brain's response arises. A significant cluster shows that there is an effect, but not where it begins or ends.");
    String reference = explanation.classes().get(0);
    ClassMaps.of(explanation.attribution(), explanation.attribution(), reference)
        .filter(maps -> !found.classes().get(0).name().equals(reference))
        .ifPresent(
            maps ->
                section.folded(
                    new ReportSection("The reference class, " + reference)
                        .figure(
                            new AttributionFigures(explanation)
                                .group(maps, found.sites().get(0), new boolean[0]))));
    if (!verdict.deletions().isEmpty()) {
      section.folded(
          new ReportSection("The AUC as samples are removed")
              .figure(AttributionFigures.deletion(verdict.deletions(), explanation.trials())));
    }
    return section.folded(
        new ReportSection("Peaks as a table").table(PeakTable.of(found.classes())));
  }

  /** Adds the verdict and each concern in plain words. */
  static void verdict(ReportSection section, Verdict verdict) {
    section.callout(tone(verdict.level()), verdict.level().headline(), verdict.reason());
    for (Check check : verdict.concerns()) {
      section.callout(
          ReportSection.Tone.CAUTION,
          check.question() + (check.answer() == Check.Answer.NO ? " No." : " Unclear."),
          check.asConcern().text());
    }
  }

  private static ReportSection.Tone tone(Verdict.Level level) {
    return switch (level) {
      case SOUND -> ReportSection.Tone.GOOD;
      case DOUBTFUL -> ReportSection.Tone.CAUTION;
      case MEANINGLESS -> ReportSection.Tone.BAD;
    };
  }

  /** The subjects side by side, their clusters, and each on their own. */
  static ReportSection subjects(Interpretation found, List<SubjectClusters> clusterings) {
    ReportSection section = new ReportSection("Subjects");
    ReportSection each = new ReportSection("Each subject's maps");
    AttributionFigures figures = new AttributionFigures(found.explanation());
    for (int index = 0; index < found.classes().size(); index++) {
      ClassMaps maps = found.classes().get(index);
      Site site = found.sites().get(index);
      int count = maps.attribution().subjects().size();
      if (count > 1) {
        section.figure(figures.subjects(maps, site));
        int shown = Math.min(count, MOST_SUBJECT_FIGURES / found.classes().size());
        IntStream.range(0, shown)
            .forEach(subject -> each.figure(figures.subject(maps, subject, site)));
        if (shown < count) {
          each.note(
              "These are the first "
                  + shown
                  + " of "
                  + count
                  + " subjects. The table of peaks has all of them.");
        }
      }
      SubjectClusters.obstacle(maps, found.view().clusters()).ifPresent(section::note);
      clusterings.stream()
          .filter(clusters -> clusters.maps().name().equals(maps.name()))
          .forEach(
              clusters -> {
                ClusterFigures.of(clusters, found.explanation().attribution())
                    .forEach(section::figure);
                section.folded(
                    new ReportSection("Typical subjects for " + maps.name())
                        .figure(figures.typical(clusters, site)));
              });
    }
    return section.folded(each);
  }

  /** Trial-by-time images. */
  static ReportSection trials(Interpretation found, Table table) {
    ReportSection section = new ReportSection("Single trials");
    AttributionFigures figures = new AttributionFigures(found.explanation());
    for (int index = 0; index < found.classes().size(); index++) {
      ClassMaps maps = found.classes().get(index);
      section.figure(
          figures.trials(
              maps,
              found.sites().get(index),
              table,
              found.view().sortBy().isEmpty() ? "p_" + maps.name() : found.view().sortBy()));
    }
    return section.paragraph(
        "The file trials.csv has one row for each trial: its own columns, its probabilities, and the latency and size of its attribution's peak.");
  }

  /** Hits, misses and false alarms. */
  static ReportSection outcomes(
      List<List<OutcomeGroup>> outcomes, List<Figure> figures, Trials axes) {
    ReportSection section = new ReportSection("Outcomes");
    for (int index = 0; index < outcomes.size(); index++) {
      section
          .figure(figures.get(index))
          .folded(
              new ReportSection(
                      "Attribution by time window"
                          + (axes instanceof Scaleograms ? " and band" : ""))
                  .table(OutcomeGroup.table(outcomes.get(index), axes))
                  .note(
                      "Each cell is the sum of a group's mean attribution over that window and all channels."));
    }
    return section;
  }

  /** A network's filters, or why there are none. */
  public static ReportSection filters(FilterSummary summary, String whose) {
    ReportSection section = new ReportSection("Filters");
    FilterFigures.of(summary, whose).forEach(section::figure);
    if (summary.spatial().isEmpty()) {
      section.note("This network has no spatial filters.");
    } else if (summary.axes() instanceof Epochs && !FilterFigures.onScalp(summary)) {
      section.note(ScalpMaps.NO_POSITIONS);
    }
    return section;
  }

  private static ReportSection.Tone tone(Check.Answer answer) {
    return switch (answer) {
      case YES, HARMLESS -> ReportSection.Tone.GOOD;
      case NOT_TESTED, INCONCLUSIVE -> ReportSection.Tone.NEUTRAL;
      case UNCLEAR -> ReportSection.Tone.CAUTION;
      case NO -> ReportSection.Tone.BAD;
    };
  }
}
