package org.erplens.study.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.erplens.study.analysis.Planted.near;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.erplens.explain.findings.Change;
import org.erplens.explain.findings.Change.Kind;
import org.erplens.explain.findings.Concern;
import org.erplens.explain.findings.Effect;
import org.erplens.explain.findings.Findings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of difference is planted with a known size. */
class KindsTest {
  @Test
  void anEarlierAndSmallerWaveIsOneEffectOfTwoKinds(@TempDir Path folder) {
    Findings found =
        of(
            s ->
                s.wave(
                    near("Cz"),
                    trial -> s.isB[trial] ? -16 : -24,
                    trial -> s.isB[trial] ? 0.36 : 0.42,
                    0.05));
    assertThat(found.effects()).hasSize(1);
    Effect effect = found.effects().get(0);
    assertThat(effect.changes())
        .extracting(Change::kind)
        .containsExactly(Kind.LATENCY, Kind.AMPLITUDE);
    assertThat(effect.shiftMs()).isCloseTo(-60, within(8.0));
    assertThat(effect.text())
        .contains("negative wave of b has an earlier latency", "amplitude is smaller");
    FindingsFile.write(found, folder);
    assertThat(FindingsFile.read(folder.resolve(FindingsFile.FILE))).isEqualTo(found);
    assertThat(folder.resolve(FindingsFile.FILE)).content().contains("\"kind\": \"latency\"");
  }

  @Test
  void jitterIsToldFromAWaveThatIsBroaderInEveryTrial() {
    Effect jittered =
        of(s ->
                s.wave(
                    near("Pz"),
                    trial -> 30,
                    trial -> 0.42 + (s.isB[trial] ? 0.08 * s.random.nextGaussian() : 0),
                    0.05))
            .effects()
            .get(0);
    assertThat(jittered.changes()).extracting(Change::kind).containsExactly(Kind.JITTER);
    assertThat(jittered.changes().get(0).size()).isCloseTo(80, within(12.0));
    Findings broader =
        of(
            s -> {
              s.wave(near("Pz"), trial -> s.isB[trial] ? 0 : 30, trial -> 0.42, 0.05);
              s.wave(near("Pz"), s.inB(16), trial -> 0.42, 0.094);
            });
    assertThat(broader.effects().get(0).kind()).isEqualTo(Kind.UNCLEAR);
  }

  @Test
  void aSlowWaveIsNotDescribedByItsRebound() {
    Findings found = of(s -> s.step(near("P4"), s.inB(-12), 0.35, 1.3));
    assertThat(found.concerns()).extracting(Concern::name).doesNotContain("before-stimulus");
    Effect effect = found.effects().get(0);
    assertThat(effect.fromMs()).isCloseTo(350, within(40));
    assertThat(effect.changes().get(0).size()).isCloseTo(-12, within(2.0));
  }

  @Test
  void everyClearWaveAndRhythmIsNamed() {
    List<Effect> effects =
        of(s -> {
              s.wave(near("Pz"), s.inB(14), 0.5, 0.055);
              s.wave(near("Fz"), s.inB(-12), 0.22, 0.03);
              s.burst(near("O1"), trial -> s.isB[trial] ? 0 : 25, 10, 0.4);
            })
            .effects();
    assertThat(effects)
        .map(one -> one.kind() + " " + one.sign() + " " + one.channels().get(0))
        .containsExactlyInAnyOrder("AMPLITUDE 1 Pz", "AMPLITUDE -1 Fz", "POWER -1 O1");
    assertThat(effects.get(2).peakHz()).isCloseTo(10, within(1.0));
  }

  @Test
  void peopleWhoDisagreeGiveNoSign() {
    Findings found = of(s -> s.wave(near("Pz"), s.inB(s.number < 2 ? -16 : 16), 0.42, 0.055));
    assertThat(found.verdict()).isEqualTo(Findings.Verdict.CARE);
    assertThat(found.effects().get(0).sign()).isZero();
  }

  private static Findings of(Consumer<Planted> plant) {
    return Planted.findings(Planted.study(Planted.Design.SLOW, 1, plant));
  }
}
