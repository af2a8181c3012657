package org.erplens.library;

import java.util.LinkedHashMap;
import java.util.Map;
import org.erplens.data.Table;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.stats.Estimate;
import org.erplens.stats.score.Metric;
import org.erplens.study.design.DesignResults;
import org.erplens.study.results.PredictionFiles;
import org.erplens.util.Api;

/** How well a decoder did on trials that it was not trained on. */
@Api
public final class TestResult {
  private final Evaluation evaluation;

  private final DesignResults cells;

  TestResult(Evaluation evaluation, DesignResults cells) {
    this.cells = cells;
    this.evaluation = evaluation;
  }

  /** The decoder's name, with whatever tells it from the others of a comparison. */
  public String name() {
    return evaluation.name();
  }

  /** Every metric over all subjects, with its 95% interval. */
  public Map<Metric, Estimate> metrics() {
    return evaluation.scores().overall().metrics();
  }

  /** The same for each subject, in their order. */
  public Map<String, Map<Metric, Estimate>> metricsBySubject() {
    Map<String, Map<Metric, Estimate>> all = new LinkedHashMap<>();
    evaluation.scores().subjects().forEach(own -> all.put(own.name(), own.metrics()));
    return all;
  }

  /** The p of the AUC against chance: over subjects if there are enough, and else over trials. */
  public double pValue() {
    return ScoreTables.pValue(evaluation);
  }

  /** The {@link #predictions}, with their probabilities as an array. */
  public Predictions heldOut() {
    return new Predictions(evaluation.table().classes(), predictions());
  }

  /** The area under the ROC curve, averaged over folds and then subjects. Chance is 0.5. */
  public double auc() {
    return evaluation.auc();
  }

  /**
   * A row for each subject and one for all: the AUC with its 95% interval, and the other metrics.
   */
  public Table scores() {
    return ScoreTables.subjects(evaluation);
  }

  /**
   * The rows of {@code predictions.csv}: subject, fold, trial, label, and {@code p_<class>} for
   * each class.
   */
  public Table predictions() {
    return PredictionFiles.predictions(evaluation);
  }

  /**
   * The AUC by the factors of the settings or, if classes are kinds of people, each person's
   * result.
   */
  public Statistics statistics() {
    return new Statistics(cells);
  }
}
