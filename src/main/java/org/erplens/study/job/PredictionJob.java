package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.study.model.AlignedStudy;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.model.ModelPrediction;
import org.erplens.study.model.TransferChecks;

/**
 * Applies a trained model to recordings or trials.
 *
 * @param output a CSV file; without one, the predictions are the result's first table
 */
public record PredictionJob(ModelPlan plan, Optional<Path> output) {
  public JobResult run(Progress progress) {
    OutputFiles files = new OutputFiles(plan.input(), new ReportTarget(output, false));
    int threads = plan.input().threads();
    AlignedStudy input = plan.load(plan.model(), progress);
    Trials trials = input.study().trials();
    ModelPrediction prediction = ModelPrediction.of(input.model(), trials, threads, progress);
    TransferChecks.ofReference(input.model(), trials, progress);
    TransferChecks.ofScores(input, prediction, threads, progress);
    JobResult shown =
        files.deliver(
            List.of(prediction.table()),
            JobResult.of(prediction.summary(), List.of(), List.of()),
            input.alignment());
    return JobResult.of(
        shown.summary(),
        Stream.concat(shown.tables().stream(), Stream.of(input.study().counts())).toList(),
        shown.figures());
  }
}
