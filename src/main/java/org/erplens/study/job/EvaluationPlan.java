package org.erplens.study.job;

import java.util.List;
import java.util.Set;
import org.erplens.evaluate.Contender;
import org.erplens.evaluate.align.AlignRequest;
import org.erplens.stats.split.Scheme;
import org.erplens.study.prepare.TrialPlan;

/**
 * A cross-validation, from the input to the result folder.
 *
 * @param contenders the first is the chosen decoder, whose predictions and models are the main
 *     result
 * @param negotiable schemes that only a recipe asked for, which give way if the data cannot support
 *     them
 * @param keepsModels whether each fold's decoder is saved
 */
public record EvaluationPlan(
    TrialPlan trials,
    List<Contender> contenders,
    Set<Scheme> negotiable,
    long seed,
    boolean keepsModels,
    ReportTarget target,
    StudyRunner.Distribution distribution,
    Invocation invocation,
    AlignRequest align) {
  int threads() {
    return trials.input().threads();
  }
}
