package org.erplens.study.analysis;

import java.util.List;
import org.erplens.data.Table;
import org.erplens.evaluate.Comparison;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.figure.decoding.ComparisonFigures;
import org.erplens.figure.decoding.DecodingFigures;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Scores;
import org.erplens.study.report.ReportSection;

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
                "Compare decoders by AUC. Balanced accuracy also depends on the threshold, and so favours those trained with class weights.");
    if (comparison.bySubject()) {
      section.figure(ComparisonFigures.perSubject(scored));
    }
    if (chosen.table().classes().size() > 2) {
      section.figure(DecodingFigures.pairs(scored));
    }
    List<Evaluation> byFold = scored.stream().filter(one -> !one.counted().isEmpty()).toList();
    if (!byFold.isEmpty()) {
      section.figure(DecodingFigures.roc(byFold));
    }
    DecodingFigures.learning(chosen).ifPresent(section::figure);
    Table leftOut = ScoreTables.leftOut(all);
    if (!leftOut.rows().isEmpty()) {
      section.table(leftOut);
    }
    section.folded(
        new ReportSection("All scores of " + chosen.name())
            .table(ScoreTables.subjects(chosen))
            .note("Low and High are the ends of the AUC's 95% interval.")
            .table(ScoreTables.intervals(chosen))
            .table(ScoreTables.confusion(chosen)));
    if (scored.size() > 1) {
      ReportSection tests =
          new ReportSection("Tests between decoders")
              .table(ScoreTables.wilcoxon(comparison))
              .note(
                  comparison.bySubject()
                      ? "A signed-rank test cannot reach p < 0.05 with fewer than six subjects."
                      : "These tests are over folds, which share training trials, so their p-values are too small.");
      section.folded(tests.table(ScoreTables.ranking(comparison)));
    }
    return section;
  }

  static Table overview(List<Evaluation> evaluations) {
    return new Table(
        "Decoders",
        List.of(
            "Decoder",
            "AUC (95% interval)",
            "p against chance",
            "Balanced accuracy",
            "Folds averaged"),
        evaluations.stream()
            .map(
                one -> {
                  Scores overall = one.scores().overall();
                  return List.<Object>of(
                      one.name(),
                      overall.get(Metric.AUC).text(),
                      overall.pValue(),
                      overall.get(Metric.BALANCED_ACCURACY).value(),
                      one.counted().size() + " of " + one.folds().size());
                })
            .toList());
  }
}
