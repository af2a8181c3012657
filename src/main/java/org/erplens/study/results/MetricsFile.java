package org.erplens.study.results;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.erplens.decoder.DecoderKind;
import org.erplens.evaluate.Evaluation;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.Estimate;
import org.erplens.stats.score.Scores;
import org.erplens.util.Text;

/**
 * The content of {@code metrics.json}.
 *
 * @param auc that of the chosen decoder, which is the first
 */
public record MetricsFile(
    int formatVersion,
    List<String> classes,
    double auc,
    List<Decoded> decoders,
    List<String> warnings,
    List<String> notes) {
  /** The file's name. */
  public static final String FILE = "metrics.json";

  /**
   * One decoder under one scheme.
   *
   * @param overall its p is one of fixed effects
   * @param pOverSubjects null for fewer than two subjects
   * @param subjectsAboveChance by their own test
   */
  public record Decoded(
      String name,
      String model,
      String scheme,
      long parameters,
      long multiplyAdds,
      Group overall,
      double pOverSubjects,
      int subjectsAboveChance,
      List<Group> subjects,
      List<FoldRow> folds) {}

  /** The {@link Scores} of a subject, or of all. */
  public record Group(
      String name,
      int folds,
      int trials,
      double auc,
      double pValue,
      Map<String, Estimate> metrics,
      Map<String, Estimate> pairwiseAuc,
      long[][] confusion) {}

  /** One fold. Its AUC is null unless its status is {@code ok}. */
  public record FoldRow(
      int fold,
      int repeat,
      String name,
      String status,
      String reason,
      int testTrials,
      double auc,
      int passes,
      double trainingSeconds,
      double inferenceSeconds) {}

  /** Writes the file into a result folder. */
  public static void write(Path folder, List<Evaluation> evaluations, MessageLog log) {
    Evaluation chosen = evaluations.get(0);
    WholeFile.writeText(
        folder.resolve(FILE),
        Json.text(
            new MetricsFile(
                RunRecord.FORMAT_VERSION,
                chosen.table().classes(),
                chosen.auc(),
                evaluations.stream().map(MetricsFile::decoded).toList(),
                log.warnings(),
                log.notes())));
  }

  private static Decoded decoded(Evaluation evaluation) {
    DecoderKind.Size size = evaluation.size();
    return new Decoded(
        evaluation.name(),
        evaluation.entry().spec().model(),
        evaluation.entry().splits().scheme().id(),
        size.parameters(),
        size.multiplyAdds(),
        group(evaluation.scores().overall()),
        evaluation.scores().pOverSubjects(),
        evaluation.scores().found().size(),
        evaluation.scores().subjects().stream().map(MetricsFile::group).toList(),
        evaluation.folds().stream()
            .map(
                result ->
                    new FoldRow(
                        result.fold().number(),
                        result.fold().repeat(),
                        result.fold().name(),
                        Text.lower(result.status().name()),
                        result.reason(),
                        result.fold().test().length,
                        evaluation.auc(result),
                        result.curve().size(),
                        result.trainingSeconds(),
                        result.inferenceSeconds()))
            .toList());
  }

  private static Group group(Scores scores) {
    Map<String, Estimate> metrics = new LinkedHashMap<>();
    scores.metrics().forEach((metric, estimate) -> metrics.put(metric.key(), estimate));
    return new Group(
        scores.name(),
        scores.folds(),
        scores.trials(),
        scores.auc(),
        scores.pValue(),
        metrics,
        scores.pairs(),
        scores.confusion());
  }
}
