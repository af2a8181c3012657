package org.erplens.explain.check;

import java.util.List;
import java.util.Optional;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.explain.Latency;
import org.jspecify.annotations.Nullable;

/** The tests for what tells the classes apart without being a response to the stimulus. */
final class Controls {
  static final Step STEP =
      new Step(
          "controls",
          "Where the data allowed, the classes were compared in the eye channels, in the time before the stimulus, in their place in the session and in their responses, each at p ≤ 0.001 with Bonferroni's correction.");

  /**
   * In a large study everything differs a little. A difference at the eyes or before the stimulus
   * counts from this share of the main effect.
   */
  private static final double LEAST_SHARE = 1.0 / 3;

  private final ControlTrials trials;
  private final @Nullable Eyes eyes;

  Controls(ControlTrials trials) {
    this.trials = trials;
    eyes = trials.waves() == null ? null : new Eyes(trials.waves());
  }

  List<Check> of(ClassEffects effects) {
    TrialTable table = trials.input().table();
    // The reference class's own map is of its difference from the next.
    String name = table.classes().get(Math.max(1, table.classes().indexOf(effects.maps().name())));
    double least = LEAST_SHARE * effects.size();
    return List.of(
        eyes == null
            ? Question.EYES.untested(
                "Scaleograms do not show the eyes; give the recordings or epochs.")
            : eyes.check(name, least),
        beforeStimulus(effects, BeforeStimulus.check(trials, name, least)),
        TimeOnTask.check(table, name),
        Responding.check(table, name));
  }

  private static Check beforeStimulus(ClassEffects effects, Check differing) {
    Optional<String> early =
        effects.effects().stream()
            .limit(1)
            .filter(main -> main.effect().hasLatency())
            .filter(main -> main.effect().peakMs() + main.effect().resolutionMs() < 0)
            .map(
                main ->
                    "The decoder's evidence peaks before the stimulus, "
                        + Latency.of(effects.maps(), effects.maps().mainPeak()).words()
                        + ".")
            .findFirst();
    return early
        .or(effects::echo)
        .map(seen -> Question.BEFORE_STIMULUS.answered(false, seen + " " + differing.evidence()))
        .orElse(differing);
  }
}
