package org.erplens.explain.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.Latency;
import org.jspecify.annotations.Nullable;

/** Puts every {@link Question} to a result. A question without a test does not compile. */
record Controls(
    Explanation explanation,
    ControlTrials trials,
    @Nullable Epochs erps,
    List<Check> ofScores,
    int threads,
    Progress progress) {
  /**
   * In a large study everything differs a little. A difference at the eyes or before the stimulus
   * counts from this share of the main effect.
   */
  private static final double LEAST_SHARE = 1.0 / 3;

  /** The answers for one class, to the questions that apply. */
  List<Check> of(ClassEffects effects, Optional<Deletion> deletion, Significance where) {
    return Arrays.stream(Question.values())
        .map(question -> answer(question, effects, deletion, where))
        .filter(Objects::nonNull)
        .toList();
  }

  private @Nullable Check answer(
      Question question, ClassEffects effects, Optional<Deletion> deletion, Significance where) {
    ClassMaps maps = effects.maps();
    TrialTable table = trials.input().table();
    // The reference class's own map is of its difference from the next.
    String name = table.classes().get(Math.max(1, table.classes().indexOf(maps.name())));
    double least = LEAST_SHARE * effects.size();
    Epochs waves = trials.waves();
    Check blind = question.untested("Scaleograms do not show it; give the recordings or epochs.");
    return switch (question) {
      case CHANCE, FEW_SUBJECTS, UNEQUAL_GROUPS ->
          ofScores.stream().filter(check -> check.asked() == question).findFirst().orElse(null);
      case EYES -> waves == null ? blind : new Eyes(waves).check(name, least);
      case BEFORE_STIMULUS -> beforeStimulus(effects, BeforeStimulus.check(trials, name, least));
      case TIME_ON_TASK -> TimeOnTask.check(table, name);
      case RESPONSE -> Timing.responses(Responding.check(table, name), effects);
      case TIMING -> erps == null ? blind : Timing.check(trials, erps, effects, name);
      case ARTIFACT ->
          erps == null ? blind : new Artifacts(trials, erps, name).check(effects, least);
      case DIFFERENCE_WAVE -> effects.agreement();
      case RANDOM_WEIGHTS -> Randomization.of(explanation, maps, threads, progress);
      case DELETION -> deletion.map(Deletion::check).orElseGet(Deletion::untested);
      case FOLDS -> Agreement.of(explanation, maps);
      case GROUP_MAP -> backed(where.check(), effects);
      case LATENCY -> {
        Latency latency = Latency.of(maps, maps.mainPeak());
        yield maps.axes() instanceof Epochs
            ? null
            : question.answered(latency.resolved(), latency.evidence());
      }
    };
  }

  /** Each decoder picks its own channels, and shared ones are not independent, unlike waves. */
  private static Check backed(Check groupMap, ClassEffects effects) {
    if (groupMap.concern().isEmpty()) {
      return groupMap;
    }
    int showing = effects.maps().subjectsWithMainEffect();
    int all = effects.maps().attribution().subjects().size();
    String cluster = effects.clustered() ? ", and in a significant cluster of the group's" : "";
    String waves =
        "The main effect is in the difference waves of " + showing + " of " + all + " subjects";
    boolean shared = effects.clustered() || 2 * showing > all;
    String maps =
        shared && groupMap.answer() == Check.Answer.NO
            ? "The answer rests on these waves, since each decoder weighs the channels in its own way."
            : groupMap.evidence();
    return Question.GROUP_MAP.answered(
        shared ? Check.Answer.YES : groupMap.answer(), waves + cluster + ". " + maps);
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
