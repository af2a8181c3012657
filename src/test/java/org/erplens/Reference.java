package org.erplens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.erplens.io.Json;

/**
 * What scikit-learn and SciPy gave, as {@code test-data/evaluation/make_reference.py} stored it.
 */
public record Reference(
    List<MetricCase> metrics,
    List<Pairs> wilcoxon,
    List<double[]> groups,
    double[] anova,
    double[] interval,
    double[] pValues,
    double[] adjusted,
    List<DecoderCase> decoders) {
  /** Predictions with ties, and their metrics. */
  public record MetricCase(
      int[] labels,
      double[][] probabilities,
      long[][] confusion,
      double[] pairs,
      double[] falseAlarms,
      double[] hits,
      Map<String, Double> metrics) {}

  /** A signed-rank test. */
  public record Pairs(double[] first, double[] second, double statistic, double p) {}

  /** Trials, of which the first train, and each decoder's probabilities for the rest. */
  public record DecoderCase(
      int channels,
      int training,
      int[] labels,
      List<float[]> trials,
      Map<String, double[][]> probabilities) {}

  public static Reference read() throws IOException {
    Path file = Path.of("test-data", "evaluation", "reference.json");
    return Json.parse(Files.readString(file), Reference.class, file);
  }
}
