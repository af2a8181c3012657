package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.explain.findings.Concern;
import org.erplens.explain.findings.Effect;
import org.erplens.explain.findings.Findings;
import org.erplens.study.analysis.FindingsFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A strong P3b is planted near 420 ms, and decoded from scaleograms. */
class ScaleogramLatencyTest {
  @TempDir private static Path folder;

  @BeforeAll
  static void simulate() {
    run("simulate --subjects 1 --trials 200 --distractors false --rate 128 --effect 4", "study");
  }

  private static Cli run(String line, String output, Object... more) {
    return Cli.ok(
        Stream.of(line.split(" "), new Object[] {"--output", folder.resolve(output)}, more)
            .flatMap(Arrays::stream)
            .toArray());
  }

  private static Cli analyze(String wavelets, String output) {
    return run(
        "analyze --channels Pz --model lda --other-models none --time-points 32 --edges zeros "
            + wavelets,
        output,
        "--input",
        folder.resolve("study"));
  }

  private static Findings findings(String output) {
    return FindingsFile.read(folder.resolve(output).resolve(FindingsFile.FILE));
  }

  @Test
  void waveletsLongerThanTheTrialGiveNoLatency() throws IOException {
    Cli run = analyze("--freqs 1:3:3 --cycles 5 --order 8", "long");
    assertThat(run.out()).contains("cannot tell when").doesNotContainPattern("peaks? at -?\\d");
    assertThat(Files.readString(folder.resolve("long/report.html")))
        .contains("no latency")
        .doesNotContainPattern("peaks? at -?\\d");
    Findings found = findings("long");
    assertThat(found.verdict()).isEqualTo(Findings.Verdict.CARE);
    assertThat(found.concerns()).extracting(Concern::name).contains("latency");
    assertThat(found.effects()).hasSize(1).noneMatch(Effect::hasLatency);
    assertThat(found.effects().get(0).fromMs()).isZero();
    assertThat(found.effects().get(0).toMs()).isGreaterThan(750);
  }

  @Test
  void shortWaveletsGiveALatencyWithTheirResolution() {
    Cli run = analyze("--freqs 3:5:3 --cycles 2 --order 1", "short");
    Findings found = findings("short");
    Effect effect = found.effects().get(0);
    // The square root of ln 2, times a deviation of 2 / (5 f) seconds, from 5 down to 3 Hz.
    assertThat(effect.resolutionMs()).isBetween(62, 116);
    assertThat(effect.hasLatency()).isTrue();
    assertThat(Math.abs(effect.peakMs() - 420)).isLessThan(effect.resolutionMs());
    assertThat(run.out()).contains(effect.peakMs() + " ± " + effect.resolutionMs() + " ms");
    assertThat(found.concerns()).extracting(Concern::name).doesNotContain("latency");
  }
}
