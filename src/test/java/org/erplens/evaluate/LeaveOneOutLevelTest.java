package org.erplens.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.Shorthand;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.decoder.Bumps;
import org.erplens.decoder.DecoderSpec;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.ScoreSheet;
import org.erplens.stats.score.Scores;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Subjects who trained each other's decoders share their luck, which a plain t-test would miss. */
class LeaveOneOutLevelTest {
  @ParameterizedTest
  @CsvSource({"BLOCKS,1", "LOSO,2"})
  void theVarianceOverSubjectsIsDoubledOnlyAcrossSubjects(Scheme scheme, double factor) {
    Epochs bumps = Bumps.epochs(120, 2, 16, 2, 1);
    Epochs trials =
        bumps.withTable(
            bumps
                .table()
                .withColumn(
                    TrialTable.SUBJECT,
                    IntStream.range(0, 120).mapToObj(trial -> "s" + trial / 20).toList()));
    Splits splits =
        Splits.of(trials, new SplitSettings(scheme, 2, 1, 0.2, "", false), 1, Progress.NONE);
    ScoreSheet sheet =
        Shorthand.crossValidate(trials, splits, DecoderSpec.of("lda"), 1, 1, Progress.NONE)
            .scores();
    double[] areas = sheet.subjects().stream().mapToDouble(Scores::auc).toArray();
    double error = Math.sqrt(factor * StatUtils.variance(areas) / 6);
    double mean = StatUtils.mean(areas);
    // 2.5706 is the tabled t for five degrees of freedom.
    assertThat(sheet.overall().get(Metric.AUC).low())
        .isCloseTo(mean - 2.5706 * error, within(1e-4));
    assertThat(
            sheet.pOverSubjects()
                / new TDistribution(5).cumulativeProbability((0.5 - mean) / error))
        .isCloseTo(1, within(1e-6));
  }
}
