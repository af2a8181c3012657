package org.erplens.study.options;

import org.erplens.study.job.EvaluationJob;

/** Cross-validating one decoder, and comparing its scores between groups and conditions. */
public final class ScoringOptions extends OptionGroup {
  private final EvaluationOptions evaluation = new EvaluationOptions();
  private final DesignOptions design = new DesignOptions();

  public ScoringOptions() {
    super("");
  }

  public EvaluationJob plan(boolean keepsModels) {
    return new EvaluationJob(evaluation.plan(keepsModels), design.request());
  }
}
