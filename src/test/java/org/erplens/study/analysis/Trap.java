package org.erplens.study.analysis;

import static org.erplens.study.analysis.Planted.between;
import static org.erplens.study.analysis.Planted.near;
import static org.erplens.study.analysis.Planted.only;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.explain.findings.Concern;
import org.erplens.explain.findings.Findings;
import org.erplens.io.Source;
import org.erplens.study.analysis.Planted.Design;

/**
 * Studies that tempt a wrong conclusion, and honest ones that resemble them, with the right
 * reading.
 */
enum Trap {
  LARGER(420, "Pz", 1, Trap::p3b),
  SMALLER(420, "Pz", -1, s -> s.wave(near("Pz"), trial -> s.isB[trial] ? 8 : 20, 0.42, 0.055)),
  ABSENT(300, "C4", 1, s -> s.wave(near("C4"), trial -> s.isB[trial] ? 0 : -12, 0.3, 0.04)),
  LATERAL(
      250,
      "P7",
      -1,
      s -> {
        s.wave(near("P7", 25), s.inB(-10), 0.25, 0.035);
        s.wave(near("P8", 25), s.inB(5), 0.25, 0.035);
      }),
  NOISE_CANCELLED(
      420,
      "Pz",
      1,
      s -> {
        s.noise(Map.of("Pz", 1.0, "O1", 1.0), 25);
        s.wave(near("Pz", 28), s.inB(25), 0.42, 0.055);
        s.wave(only("O1"), trial -> -30, 0.42, 0.055);
      }),
  FRONTAL(
      300,
      "Fz",
      1,
      s -> {
        s.wave(near("Fz", 40), s.inB(14), 0.3, 0.05);
        s.wave(
            near("Nz"),
            trial -> s.random.nextDouble() < 0.2 ? 120 : 0,
            trial -> s.random.nextDouble(1.5),
            0.06);
      }),
  LEFT_FRONTAL(400, "F7", -1, s -> s.wave(near("F7"), s.inB(-12), 0.4, 0.055)),
  BOTH_ANSWERED(
      420,
      "Pz",
      1,
      s -> {
        p3b(s);
        press(s, "response", trial -> 0.55);
      }),
  FAST_SEQUENCE(
      new Design(3, 500, 0.3, 0.3),
      420,
      "Pz",
      1,
      s -> {
        for (int trial = 2; trial < s.isB.length; trial++) {
          s.isB[trial] &= !s.isB[trial - 1] && !s.isB[trial - 2];
        }
        p3b(s);
      }),
  SMALL_STUDY(
      new Design(10, 70, 1.5, 0.2), 420, "Pz", 1, s -> s.wave(near("Pz"), s.inB(16), 0.42, 0.07)),
  ODDBALL_WITH_KEY(
      420,
      "Pz",
      1,
      s -> {
        p3b(s);
        press(s, "response", trial -> s.isB[trial] ? 0.55 : Double.NaN);
        s.events("offset", trial -> 0.2);
      }),
  SACCADE("eyes", s -> s.step(between("F8", "F7"), s.inB(15), 0.25, 1)),
  SACCADE_TO_EITHER_SIDE(
      "eyes",
      s -> {
        p3b(s);
        s.step(
            between("F8", "F7"),
            trial -> s.isB[trial] ? s.random.nextBoolean() ? 25 : -25 : 0,
            0.3,
            1);
      }),
  BLINKS(
      "eyes",
      s ->
          s.wave(
              near("Nz"),
              trial -> s.random.nextDouble() < (s.isB[trial] ? 0.1 : 0.6) ? 90 : 0,
              0.5,
              0.08)),
  IN_THE_EOG_ALONE(
      "eyes",
      s -> {
        p3b(s);
        s.noise(only("HEOG"), 8);
        s.step(only("HEOG"), s.inB(s.number % 2 == 0 ? 20 : -20), 0.3, 0.9);
      }),
  EXPECTANCY("before-stimulus", s -> s.step(near("Cz"), s.inB(-18), -0.5, -0.03)),
  WAVE_AFTER_THE_WINDOW("before-stimulus", s -> s.step(near("P3"), s.inB(30), 0.9, 1.4)),
  BLOCKED(
      "time-on-task",
      s -> {
        IntStream.range(0, s.isB.length)
            .forEach(trial -> s.isB[trial] = (trial < s.isB.length / 2) == (s.number % 2 == 0));
        s.wave(near("Pz"), trial -> 2 + 24.0 * trial / s.isB.length, 0.42, 0.055);
      }),
  B_IN_THE_MIDDLE(
      "time-on-task",
      s -> {
        IntStream.range(0, s.isB.length)
            .forEach(
                trial ->
                    s.isB[trial] = s.random.nextDouble() < (Math.abs(trial - 60) < 30 ? 0.8 : 0.2));
        p3b(s);
      }),
  ONLY_B_ANSWERED("response", s -> press(s, "response", trial -> s.isB[trial] ? 0.42 : Double.NaN)),
  B_ANSWERED_LATER("response", s -> press(s, "201", trial -> s.isB[trial] ? 0.55 : 0.4)),
  LONGER_PAUSE(
      "timing",
      s -> {
        double[] pauses = new double[s.onsets.length];
        for (int trial = 1; trial < pauses.length; trial++) {
          pauses[trial] = (s.isB[trial] ? 1.6 : 1) + s.random.nextDouble(0.4);
          s.onsets[trial] = s.onsets[trial - 1] + pauses[trial];
        }
        s.wave(near("Cz"), trial -> -20 * pauses[trial], 0.15, 0.03);
      }),
  TONE_AFTER_B(
      "timing",
      s -> {
        s.events("tone", trial -> s.isB[trial] ? 0.3 : Double.NaN);
        s.wave(near("Cz"), s.inB(12), 0.48, 0.04);
      }),
  TRIGGER_LEAK("artifact", s -> s.step(near("C3", 70), s.inB(25), 0, 0.03)),
  ONE_ELECTRODE("artifact", s -> s.wave(only("C4"), s.inB(-18), 0.5, 0.05)),
  AT_THE_REFERENCE("artifact", s -> s.wave(near("Cz", 1000), s.inB(14), 0.3, 0.05)),
  MUSCLE("artifact", s -> s.burst(near("T8", 20), s.inB(40), 0, 0.4)),
  ONE_OF_SIX("few-subjects", s -> s.wave(near("Pz"), s.inB(s.number == 0 ? 30 : 0), 0.42, 0.055)),
  THREE_OF_TEN(
      new Design(10, 100, 1.7, 0.5),
      "few-subjects",
      s -> s.wave(near("O1"), s.inB(s.number < 3 ? -20 : 0), 0.2, 0.04)),
  NOTHING("chance", s -> {});

  private final Design design;
  private final String concern;
  private final int peakMs;
  private final String channel;
  private final int sign;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Consumer<Planted> plant;

  Trap(int peakMs, String channel, int sign, Consumer<Planted> plant) {
    this(Design.SLOW, peakMs, channel, sign, plant);
  }

  Trap(Design design, int peakMs, String channel, int sign, Consumer<Planted> plant) {
    this(design, "", peakMs, channel, sign, plant);
  }

  Trap(String concern, Consumer<Planted> plant) {
    this(Design.SLOW, concern, plant);
  }

  Trap(Design design, String concern, Consumer<Planted> plant) {
    this(design, concern, 0, "", 0, plant);
  }

  Trap(
      Design design,
      String concern,
      int peakMs,
      String channel,
      int sign,
      Consumer<Planted> plant) {
    this.design = design;
    this.concern = concern;
    this.peakMs = peakMs;
    this.channel = channel;
    this.sign = sign;
    this.plant = plant;
  }

  List<Source> study(long seed) {
    return Planted.study(design, seed, plant);
  }

  /** Whether these findings are the right reading. */
  boolean isReadRight(Findings found) {
    if (this == NOTHING) {
      return found.verdict() == Findings.Verdict.NO;
    } else if (!concern.isEmpty()) {
      return found.concerns().stream().anyMatch(raised -> raised.name().equals(concern))
          && found.verdict() != Findings.Verdict.INTERPRET;
    }
    return found.verdict() == Findings.Verdict.INTERPRET
        && Math.abs(found.effects().get(0).peakMs() - peakMs) <= 40
        && found.effects().get(0).channels().get(0).equals(channel)
        && found.effects().get(0).sign() == sign
        && (this != NOISE_CANCELLED || !found.effects().get(0).channels().contains("O1"));
  }

  /** Prints how often each study is read right, and each concern raised: SEEDS [NAME...]. */
  public static void main(String[] arguments) {
    List<String> names = List.of(arguments).subList(1, arguments.length);
    int seeds = Integer.parseInt(arguments[0]);
    for (Trap trap :
        names.isEmpty() ? List.of(values()) : names.stream().map(Trap::valueOf).toList()) {
      Map<String, Integer> counts = new TreeMap<>();
      for (int seed = 1; seed <= seeds; seed++) {
        Findings found = Planted.findings(trap.study(seed));
        counts.merge("read right", trap.isReadRight(found) ? 1 : 0, Integer::sum);
        counts.merge("verdict " + found.verdict(), 1, Integer::sum);
        found.concerns().forEach(raised -> counts.merge(raised.name(), 1, Integer::sum));
        if (!trap.isReadRight(found)) {
          System.err.println(
              trap
                  + ", seed "
                  + seed
                  + ": "
                  + found.effects()
                  + found.concerns().stream().map(Concern::seen).toList());
        }
      }
      System.out.println(trap + ", of " + seeds + ": " + counts);
    }
  }

  private static void p3b(Planted s) {
    s.wave(near("Pz"), s.inB(12), 0.42, 0.055);
  }

  /** Key presses around these mean latencies, each with a motor potential. */
  private static void press(Planted s, String label, IntToDoubleFunction meanSeconds) {
    double[] times =
        IntStream.range(0, s.isB.length)
            .mapToDouble(trial -> meanSeconds.applyAsDouble(trial) + 0.07 * s.random.nextGaussian())
            .toArray();
    s.events(label, trial -> times[trial]);
    s.wave(
        near("C3", 28),
        trial -> Double.isNaN(times[trial]) ? 0 : 14,
        trial -> Double.isNaN(times[trial]) ? 0 : times[trial] + 0.03,
        0.04);
  }
}
