package org.erplens.study.analysis;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Table;
import org.erplens.evaluate.Comparison;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.figure.decoding.ComparisonFigures;
import org.erplens.figure.decoding.DecodingFigures;
import org.erplens.figure.decoding.ReliabilityFigure;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Scores;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/** The part of a study's report that says how well the classes could be told apart. */
final class DecodingSection {
  private DecodingSection() {}

  /** The chosen decoder comes first; those whose every fold failed are only listed as such. */
  static ReportSection of(List<Evaluation> all) {
    List<Evaluation> scored = all.stream().filter(one -> !Double.isNaN(one.auc())).toList();
    Evaluation chosen = all.get(0);
    Comparison comparison = new Comparison(scored);
    ReportSection section =
        new ReportSection("Decoding")
            .paragraph(
                chosen.entry().splits().step().sentence()
                    + " An AUC of 0.5 is chance, and 1 tells the classes apart without error.")
            .table(overview(scored))
            .note(
                (chosen.scores().scored().size() > 1
                        ? "Report 'p against chance': it tests across subjects, and so generalizes to the population. The fixed-effects p says only that at least one of these subjects has an effect. 'Found in' counts the subjects who are above chance in their own test. "
                        : "")
                    + "The AUC says how well a decoder orders the trials. The log-loss also says whether its probabilities can be believed: lower is better, and guessing gives "
                    + Text.fixed(Math.log(chosen.table().classes().size()), 3)
                    + ".");
    if (comparison.bySubject()) {
      section.figure(ComparisonFigures.perSubject(scored));
    }
    if (chosen.table().classes().size() > 2) {
      section.figure(DecodingFigures.pairs(scored));
    }
    List<Evaluation> byFold = scored.stream().filter(one -> !one.counted().isEmpty()).toList();
    if (!byFold.isEmpty()) {
      section.figure(DecodingFigures.roc(byFold)).figure(ReliabilityFigure.of(byFold));
    }
    DecodingFigures.learning(chosen).ifPresent(section::figure);
    Table leftOut = ScoreTables.leftOut(all);
    if (!leftOut.rows().isEmpty()) {
      section.table(leftOut);
    }
    section.folded(
        new ReportSection("All scores of " + chosen.name())
            .table(ScoreTables.subjects(chosen))
            .note(ScoreTables.SUBJECTS_NOTE)
            .table(ScoreTables.intervals(chosen))
            .table(ScoreTables.confusion(chosen)));
    if (scored.size() > 1) {
      ReportSection tests =
          new ReportSection("Tests between decoders")
              .table(ScoreTables.wilcoxonInBrief(comparison))
              .note(
                  comparison.bySubject()
                      ? "A signed-rank test cannot reach p < 0.05 with fewer than six subjects."
                      : "These tests are over folds, which share training trials, so their p-values are too small.");
      section.folded(tests.table(ScoreTables.ranking(comparison)));
    }
    return section;
  }

  static Table overview(List<Evaluation> evaluations) {
    boolean group = evaluations.get(0).scores().scored().size() > 1;
    int classes = evaluations.get(0).table().classes().size();
    List<String> headings = new ArrayList<>(List.of("Decoder", "AUC (95% interval)"));
    headings.addAll(
        group
            ? List.of("p against chance", "Found in", "p (fixed effects)")
            : List.of("p against chance"));
    headings.add(
        "Balanced accuracy"
            + (classes > 2 ? " (chance " + Text.fixed(1.0 / classes, 2) + ")" : ""));
    headings.addAll(List.of("Folds averaged", Metric.LOG_LOSS.label()));
    List<List<Object>> rows = new ArrayList<>();
    for (Evaluation one : evaluations) {
      Scores overall = one.scores().overall();
      List<Object> row = new ArrayList<>(List.of(one.name(), overall.get(Metric.AUC).text()));
      if (group) {
        row.addAll(List.of(one.scores().pOverSubjects(), ScoreTables.foundIn(one)));
      }
      row.add(overall.pValue());
      row.add(overall.get(Metric.BALANCED_ACCURACY).value());
      row.add(one.counted().size() + " of " + one.folds().size());
      row.add(overall.get(Metric.LOG_LOSS).value());
      rows.add(row);
    }
    return new Table("Decoders", headings, rows);
  }
}
