package org.erplens.library;

import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Table;
import org.erplens.evaluate.Comparison;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.stats.design.DesignRequest;
import org.erplens.study.design.DecodingCells;
import org.erplens.study.design.DesignResults;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.util.Api;

/**
 * Decoders that were tested on the same splits.
 *
 * @param results in the order in which the decoders were named
 * @param ranks a row for each decoder, the best first
 * @param tests Wilcoxon's test of each pair; over folds, for want of subjects, its p is too small
 */
@Api
public record Ranking(List<TestResult> results, Table ranks, Table tests) {
  static Ranking of(EvaluatedStudy study, DesignRequest design) {
    List<TestResult> results = new ArrayList<>();
    for (Evaluation one : study.evaluations()) {
      DesignResults cells = new DesignResults(study.loaded(), design, study.log());
      DecodingCells.addScores(cells, one);
      results.add(new TestResult(one, cells));
    }
    Comparison all = new Comparison(study.evaluations());
    return new Ranking(List.copyOf(results), ScoreTables.ranking(all), ScoreTables.wilcoxon(all));
  }
}
