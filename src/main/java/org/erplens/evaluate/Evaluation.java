package org.erplens.evaluate;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.InputShape;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Metrics;
import org.erplens.stats.score.ScoreSheet;
import org.erplens.util.Medians;

/**
 * One decoder's cross-validation.
 *
 * @param table that of all the trials, which the folds' trial numbers refer to
 * @param folds in the order of the splits
 */
public record Evaluation(
    DecoderRun entry,
    TrialTable table,
    InputShape shape,
    List<FoldResult> folds,
    ScoreSheet scores) {
  public String name() {
    return entry.name();
  }

  /** The mean AUC; NaN if no fold counts. */
  public double auc() {
    return scores.overall().auc();
  }

  /** The AUC of all the test trials of one fold; NaN if it does not count. */
  public double auc(FoldResult fold) {
    return score(fold, Metric.AUC);
  }

  /** The same for any metric. */
  public double score(FoldResult fold, Metric metric) {
    List<String> labels = table.labels();
    return fold.predicted()
        ? Metrics.of(
                Arrays.stream(fold.fold().test())
                    .map(trial -> table.classes().indexOf(labels.get(trial)))
                    .toArray(),
                fold.probabilities())
            .getOrDefault(metric, Double.NaN)
        : Double.NaN;
  }

  /** The standard deviation of the AUC over the folds that count. */
  public double aucDeviation() {
    return Math.sqrt(StatUtils.variance(counted().stream().mapToDouble(this::auc).toArray()));
  }

  /** The passes that a fit ran, on average; NaN for a decoder that is not trained in passes. */
  public double meanPasses() {
    return counted().stream()
        .mapToInt(fold -> fold.curve().size())
        .filter(passes -> passes > 0)
        .average()
        .orElse(Double.NaN);
  }

  /** The median, since the first fold also pays for starting the engine. */
  public double trainingSecondsPerFold() {
    return Medians.median(counted().stream().mapToDouble(FoldResult::trainingSeconds));
  }

  /** The median over folds. */
  public double inferenceSecondsPerTrial() {
    return Medians.median(
        counted().stream().mapToDouble(fold -> fold.inferenceSeconds() / fold.logits().length));
  }

  /** The folds that are averaged. */
  public List<FoldResult> counted() {
    return folds.stream().filter(fold -> fold.status() == FoldResult.Status.OK).toList();
  }

  /** For a methods paragraph: the decoder, the scheme and the scoring. */
  public List<Step> steps() {
    return List.of(entry.spec().describe(shape), entry.splits().step(), scores.step());
  }

  public DecoderKind.Size size() {
    return entry.spec().kind().size(shape, entry.spec().tuning());
  }
}
