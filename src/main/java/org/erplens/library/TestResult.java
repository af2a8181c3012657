package org.erplens.library;

import org.erplens.data.Table;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.ScoreTables;
import org.erplens.study.results.PredictionFiles;
import org.erplens.util.Api;

/** How well a decoder did on trials that it was not trained on. */
@Api
public final class TestResult {
  private final Evaluation evaluation;

  TestResult(Evaluation evaluation) {
    this.evaluation = evaluation;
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
}
