package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.explain.TrialPeaks;
import org.erplens.explain.findings.Effect;
import org.erplens.io.Formats;
import org.erplens.simulate.SimulationSettings;
import org.erplens.study.SimulatedStudy;
import org.erplens.study.analysis.FindingsFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeTest {
  private static final String CLASSES = "standard=standard;target=target;distractor=distractor";

  @TempDir private static Path folder;
  private static Path results;
  private static Cli run;

  @BeforeAll
  static void analyzeThreeClasses() {
    Path study = folder.resolve("study");
    SimulatedStudy.write(
        SimulationSettings.DEFAULT
            .withSize(5, 160)
            .withAmplifier("Fz,FCz,Cz,Pz,P3,P4,Oz,Fp1", 128)
            .withStrength(1, 0.6),
        study,
        "npz",
        0,
        Progress.NONE);
    results = folder.resolve("results");
    run =
        Cli.ok(
            "analyze",
            "--input",
            study,
            "--classes",
            CLASSES,
            "--folds",
            3,
            "--passes",
            20,
            "--sort-by",
            "true_latency",
            "--output",
            results);
  }

  private static List<Map<String, String>> csv(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream().map(row -> row.getFieldsAsMap()).toList();
    }
  }

  /** The report without the megabytes of its pictures. */
  private static String page(Path resultFolder) throws IOException {
    return Files.readString(resultFolder.resolve("report.html")).replaceAll("base64,[^\"]*+", "");
  }

  private static double[] numbers(List<Map<String, String>> rows, String column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }

  private static List<Map<String, String>> trialsOf(String label) throws IOException {
    return csv(results.resolve("trials.csv")).stream()
        .filter(row -> row.get("label").equals(label))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"target, Pz", "distractor, Fz"})
  void attributionPeaksWhereTheWaveWasPlanted(String label, String channel) throws IOException {
    Map<String, String> peak =
        csv(results.resolve("tables/attribution-peaks.csv")).stream()
            .filter(row -> row.get("class").equals(label))
            .findFirst()
            .orElseThrow();
    double planted =
        1000 * Arrays.stream(numbers(trialsOf(label), "true_latency")).average().orElseThrow();
    assertThat(Double.parseDouble(peak.get("peak (ms)"))).isCloseTo(planted, within(40.0));
    assertThat(peak.get("strongest channels")).startsWith(channel);
  }

  @Test
  void singleTrialLatenciesFollowThePlantedOnes() throws IOException {
    List<Map<String, String>> targets = trialsOf("target");
    assertThat(
            new PearsonsCorrelation()
                .correlation(
                    numbers(targets, "true_latency"), numbers(targets, TrialPeaks.LATENCY)))
        .isGreaterThan(0.3);
  }

  @Test
  void trialsAreExplainedByTheDecoderThatPredictedThem() throws IOException {
    Map<String, Map<String, String>> explained =
        csv(results.resolve("trials.csv")).stream()
            .collect(Collectors.toMap(row -> row.get("trial"), row -> row));
    assertThat(csv(results.resolve("predictions.csv")))
        .hasSize(800)
        .allSatisfy(
            row -> {
              assertThat(explained.get(row.get("trial")))
                  .containsEntry("fold", row.get("fold"))
                  .containsEntry("explained_class", row.get("label"));
              assertThat(Double.parseDouble(explained.get(row.get("trial")).get("p_target")))
                  .isCloseTo(Double.parseDouble(row.get("p_target")), within(1e-4));
            });
  }

  @Test
  void reportIsWholeAndNeedsNoOtherFile() throws IOException {
    assertThat(run.out()).contains("lensnet", "lda", "riemann", "ensemble", "stack");
    assertThat(page(results))
        .contains(
            "These data are simulated", "significant cluster", "Sundararajan", "Haufe", "Maris")
        .contains(
            "<h2>Explanation</h2>\n<p class=\"callout good\"><strong>The map can be interpreted.")
        .doesNotContain("<script", "<link", "src=\"http", "src=\"figures");
    for (String name :
        List.of(
            "erp",
            "auc-per-subject",
            "roc",
            "learning-curves",
            "attribution-distractor",
            "dendrogram-target",
            "trials-target",
            "outcomes-target",
            "spatial-filters",
            "temporal-kernels")) {
      assertThat(results.resolve("figures/" + name + ".svg")).isNotEmptyFile();
    }
  }

  @Test
  void clusterReadsTheResultFolder() throws IOException {
    Path output = folder.resolve("clusters");
    Cli.ok("cluster", "--input", results, "--output", output);
    assertThat(output.resolve("tables/clusters.csv"))
        .hasSameTextualContentAs(results.resolve("tables/clusters.csv"));
    assertThat(Cli.refusal("cluster", "--input", results, "--output", output))
        .contains("--overwrite");
    assertThat(Cli.refusal("cluster", "--input", results, "--output", results, "--overwrite"))
        .contains("result folder");
    assertThat(Cli.refusal("cluster", "--input", results, "--clusters", 6))
        .contains("at least 6 subjects");
    assertThat(Cli.refusal("cluster", "--input", folder.resolve("study")))
        .contains("no attributions");
  }

  @ParameterizedTest
  @CsvSource({
    "--region, Oz7, no channel",
    "--sort-by, mood, cannot be sorted",
    "--explained-class, novel, no class",
    "--method, magic, not a value"
  })
  void badOptionsAreRefusedBeforeAnyTraining(String option, String value, String message) {
    Path output = folder.resolve("refused");
    assertThat(
            Cli.refusal(
                "analyze",
                "--input",
                folder.resolve("study"),
                "--classes",
                CLASSES,
                option,
                value,
                "--output",
                output))
        .containsIgnoringCase(message);
    assertThat(output).doesNotExist();
  }

  @Test
  void bothOfBorrasSchemesAreExplained() throws IOException {
    Path output = folder.resolve("two-schemes");
    Cli.ok(
        "analyze",
        "--input",
        folder.resolve("study"),
        "--classes",
        "standard=standard;target=target",
        "--model",
        "lda",
        "--other-models",
        "none",
        "--folds",
        2,
        "--group-scheme",
        "loso",
        "--region",
        "P3ab",
        "--output",
        output);
    assertThat(page(output))
        .contains(
            "<h2>Explanation (loso)</h2>",
            "<h2>Explanation (blocks)</h2>",
            "maps are not independent",
            "P3b region");
    assertThat(output.resolve("attributions-loso.npz")).isNotEmptyFile();
    assertThat(page(output)).contains("AUC of lda (loso)");
    Effect effect = FindingsFile.read(output.resolve(FindingsFile.FILE)).effects().get(0);
    assertThat(csv(output.resolve("tables/attribution-peaks.csv")).get(0))
        .containsEntry("peak (ms)", String.valueOf(effect.peakMs()))
        .containsEntry("to (ms)", String.valueOf(effect.toMs()));
    assertThat(output.resolve("tables/attribution-peaks-blocks.csv")).isNotEmptyFile();
  }

  @Test
  void whatTheDataCannotGiveIsSaidInItsPlace() throws IOException {
    Path file = folder.resolve("unnamed.npz");
    Epochs one = Simulated.epochs(1, 120);
    Formats.write(one.withChannels(Channel.numbered(8)), file, Progress.NONE);
    Path output = folder.resolve("small");
    Cli.ok(
        "analyze", "--input", file, "--model", "lda", "--other-models", "none", "--output", output);
    assertThat(page(output))
        .contains(
            "No scalp maps", "Clustering needs at least 3 subjects", "needs at least 5 subjects");
  }
}
