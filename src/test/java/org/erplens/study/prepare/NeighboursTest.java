package org.erplens.study.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Epoching;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;
import org.junit.jupiter.api.Test;

class NeighboursTest {
  private static final Responses KEY = Responses.parse("target=R1");

  private final MessageLog log = new MessageLog(Progress.NONE);

  private Trials load(Sketch sketch, Responses responses, Preprocessing settings) {
    return Sketch.load(
            new TrialChoice(Sketch.CHOICE.classes(), responses, Selection.ALL, false),
            settings,
            log,
            sketch.recording())
        .trials();
  }

  private TrialTable table(Sketch sketch, Responses responses) {
    return load(sketch, responses, Sketch.PLAIN).table();
  }

  private static TrialTable targets(TrialTable table) {
    return table.select(table.where(TrialTable.LABEL, "target"));
  }

  @Test
  void inAFastStreamAWindowFindsEveryHit() {
    Sketch sketch = new Sketch("Cz", 130, 1);
    SplittableRandom random = new SplittableRandom(2);
    List<Double> times = new ArrayList<>();
    for (int place = 0; place < 600; place++) {
      // Some targets follow each other within the window.
      boolean target = place % 12 == 0 || place % 48 == 3;
      sketch.event(2 + 0.2 * place, target ? "2" : "1");
      if (target) {
        times.add(random.nextDouble(0.35, 0.65));
        sketch.event(2 + 0.2 * place + times.get(times.size() - 1), "R1");
      }
    }
    TrialTable table = table(sketch, KEY.within(new Interval(0.2, 1.2)));
    assertThat(table.column("correct")).containsOnly("1");
    assertThat(targets(table).numbers("rt"))
        .containsExactly(times.stream().mapToDouble(time -> time).toArray(), within(1e-3));
    assertThat(log.notes())
        .contains("Of 63 responses, 63 answered a trial, 0 a stimulus of no class, and 0 none.");
    assertThat(log.warnings()).noneMatch(warning -> warning.contains("--response-window"));

    table(sketch, KEY);
    assertThat(log.warnings())
        .anyMatch(
            warning ->
                warning.contains("reaction times are impossible")
                    && warning.contains("--response-window"));
  }

  @Test
  void aPressAfterAStimulusOfNoClassAnswersThatOne() {
    Sketch sketch =
        Sketch.oddball("Cz", 1)
            .event(3.5, "3")
            .event(3.9, "R1")
            .event(6.4, "R1")
            .event(11.5, "3")
            .event(11.9, "R1");
    for (Responses responses : List.of(KEY, KEY.within(new Interval(0.1, 0.8)))) {
      TrialTable table = table(sketch, responses);
      assertThat(table.column("correct").get(1)).isEqualTo("1");
      assertThat(targets(table).column("rt")).containsExactly("0.4", "", "", "");
    }
  }

  @Test
  void offsetsAndAScannersClockTakeNoResponseButAnUnnamedKeyIsOne() {
    Sketch sketch = Sketch.oddball("Cz", 1).event(2.5, "Response/R  2");
    IntStream.range(2, 22)
        .forEach(
            second -> sketch.event(second + 0.2, "offset").event(second + 0.004, "photodiode"));
    IntStream.range(0, 25)
        .forEach(tick -> sketch.event(0.91 * tick, "Response/R128").event(0.93 * tick, "Sync On"));
    IntStream.of(6, 11, 16, 21).forEach(second -> sketch.event(second + 0.45, "Response/R  1"));
    TrialTable table = table(sketch, KEY);
    assertThat(targets(table).column("rt")).containsOnly("0.45");
    assertThat(table.where("correct", "0")).containsExactly(0);
    assertThat(table.column("previous")).containsOnly("", "standard", "target");
  }

  @Test
  void trialsKnowTheStimuliAroundThemButNotAcrossAGap() {
    Recording raw = Sketch.oddball("Cz", 1).event(6.4, "R1").event(7.75, "3").recording();
    Recording paused =
        new Recording(
            raw.samples(), raw.rateHz(), raw.channels(), raw.events(), List.of(990), List.of());
    TrialTable table = Sketch.load(Sketch.CHOICE, Sketch.PLAIN, log, paused).trials().table();
    assertThat(table.column("previous"))
        .startsWith(
            "", "standard", "standard", "standard", "standard", "target", "3", "standard", "");
    assertThat(table.column("previous_seconds"))
        .startsWith("", "1", "1", "1", "1", "1", "0.25", "1", "");
    assertThat(table.column("next"))
        .startsWith("standard", "standard", "standard", "target", "standard", "3", "standard", "")
        .endsWith("target", "");
    assertThat(table.column("next_seconds").get(5)).isEqualTo("0.75");
  }

  @Test
  void responseLockedTrialsKeepTheirClassAndCanTakeTheStimulusBaseline() {
    Sketch sketch = Sketch.oddball("Cz", 1).change("Cz", 0, 24, value -> value / 10);
    for (int trial = 1; trial < 20; trial++) {
      double rt = 0.3 + 0.01 * trial;
      // The level is the trial's number before the stimulus, and 5 more from there on.
      int level = trial;
      sketch
          .event(2 + trial + rt, "R1")
          .change("Cz", 1.7 + trial, 2.7 + trial, value -> value + level)
          .change("Cz", 2.01 + trial, 2.7 + trial, value -> value + 5);
    }
    Epoching epoching =
        Epoching.DEFAULT.withWindow(new Interval(-0.2, 0.2)).withBaseline(new Interval(-0.2, 0));
    Trials trials = load(sketch, KEY, Sketch.PLAIN.with(epoching.lockedToResponse(true, true)));

    assertThat(trials.count()).isEqualTo(19);
    assertThat(targets(trials.table()).numbers(TrialTable.ONSET))
        .containsExactly(6.34, 11.39, 16.44, 21.49);
    assertThat(IntStream.range(0, 19).mapToDouble(trial -> Sketch.mean(trials, trial, "Cz")))
        .allSatisfy(mean -> assertThat(mean).isCloseTo(5, within(0.3)));
    assertThat(
            Sketch.mean(
                load(sketch, KEY, Sketch.PLAIN.with(epoching.lockedToResponse(true, false))),
                3,
                "Cz"))
        .isCloseTo(0, within(0.3));
    assertThat(
            Sketch.load(Sketch.CHOICE, Preprocessing.DEFAULT, log, trials)
                .preprocessing()
                .epoching())
        .matches(stored -> stored.atResponse() && stored.stimulusBaseline());
    assertThatThrownBy(
            () ->
                load(
                    sketch,
                    Responses.NONE,
                    Sketch.PLAIN.with(epoching.lockedToResponse(true, true))))
        .hasMessageContaining("--responses");
  }
}
