package org.erplens.study.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.erplens.data.Epochs;
import org.erplens.data.FiniteSamples;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.ChannelChoice;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Epoching;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;
import org.junit.jupiter.api.Test;

class DropoutsTest {
  private static final Preprocessing AVERAGED =
      Sketch.PLAIN.with(Cleaning.DEFAULT.withReference(Cleaning.AVERAGE));

  private final MessageLog log = new MessageLog(Progress.NONE);

  private LoadedStudy load(Preprocessing settings, Signals... data) {
    return Sketch.load(Sketch.CHOICE, settings, log, data);
  }

  private static double[] onsets(LoadedStudy study) {
    return study.trials().table().numbers(TrialTable.ONSET);
  }

  @Test
  void aStretchOfNanCostsOnlyTheTrialThatOverlapsIt() {
    Sketch sketch = Sketch.oddball(Sketch.CAP, 1).change(Sketch.CAP, 0, 24, value -> value + 5000);
    Trials whole = load(Preprocessing.DEFAULT, sketch.recording()).trials();
    Recording holed = sketch.change("Cz,Pz", 7.2, 7.45, value -> Double.NaN).recording();
    LoadedStudy study =
        Sketch.load(Sketch.CHOICE.keepingBadSpans(true), Preprocessing.DEFAULT, log, holed);

    assertThat(onsets(study)).hasSize(19).doesNotContain(7.0).contains(6.0, 8.0, 21.0);
    assertThat(study.counts().column("why")).contains("1 with missing samples");
    // A step of the amplifier's offset would ring in the next trial.
    assertThat(study.trials().trial(5)).containsExactly(whole.trial(6), within(0.5f));
    assertThat(log.warnings()).anyMatch(warning -> warning.startsWith("s1: Some samples are NaN"));
    assertThat(onsets(load(Sketch.PLAIN.with(ChannelChoice.named(List.of("Fz"), false)), holed)))
        .hasSize(20);
  }

  @Test
  void epochsLoseTheTrialsWithNanInTheirWindow() {
    Epochs epochs = load(Sketch.PLAIN, Sketch.oddball(Sketch.CAP, 1).recording()).epochs();
    Arrays.fill(epochs.trial(2), Float.NaN);
    epochs.trial(3)[79] = Float.NaN;

    assertThat(onsets(load(Preprocessing.DEFAULT, epochs))).hasSize(18).doesNotContain(4.0, 5.0);
    LoadedStudy early =
        load(
            Preprocessing.DEFAULT
                .with(Filtering.band(0, 20))
                .with(Epoching.DEFAULT.withWindow(new Interval(0, 0.5))),
            epochs);
    assertThat(onsets(early)).hasSize(19).doesNotContain(4.0);
    assertThat(early.trials().planes())
        .allMatch(plane -> FiniteSamples.firstFault(plane, 0, plane.length) < 0);
  }

  @Test
  void flatTrialsAreDroppedFromRecordingsAndEpochs() {
    Recording raw =
        Sketch.oddball(Sketch.CAP, 1)
            .change(Sketch.CAP, 3, 4.9, value -> 0)
            .change("Pz", 9, 9.9, value -> 3276.7)
            .recording();
    LoadedStudy study = load(Preprocessing.DEFAULT, raw);
    assertThat(onsets(study)).hasSize(17).doesNotContain(3.0, 4.0, 9.0);
    assertThat(study.counts().column("why")).contains("2 flat; 1 flat at Pz");

    Epochs epochs = load(Sketch.PLAIN, Sketch.oddball(Sketch.CAP, 1).recording()).epochs();
    Arrays.fill(epochs.trial(0), 0);
    assertThat(onsets(load(Preprocessing.DEFAULT, epochs))).hasSize(19).doesNotContain(2.0);

    Arrays.fill(epochs.trial(1), 0, epochs.time().samples(), 0);
    assertThat(onsets(load(Preprocessing.DEFAULT, epochs))).hasSize(19);
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("is flat in some trials"));
    assertThat(onsets(load(AVERAGED, epochs))).hasSize(18).doesNotContain(3.0);
  }

  @Test
  void aNearlyFlatChannelIsInterpolatedEvenIfItAloneIsKept() {
    Recording raw =
        Sketch.oddball(Sketch.CAP, 1)
            .change(Sketch.CAP, 0, 24, value -> value + 10)
            .change("Pz", 0, 24, value -> value / 1000)
            .recording();
    Trials trials =
        load(Sketch.PLAIN.with(ChannelChoice.named(List.of("Pz"), false)), raw).trials();
    // A spline through a constant field is that constant.
    assertThat(Sketch.mean(trials, 0, "Pz")).isCloseTo(10, within(1.0));
    assertThat(log.warnings())
        .anyMatch(warning -> warning.startsWith("s1: The channel Pz is flat"));
  }

  @Test
  void aRunWhoseFlatChannelCannotBeInterpolatedIsLeftOutWhateverTheReference() {
    Recording flat = Sketch.oddball("Fz,Cz,Pz", 3).change("Pz", 0, 24, value -> 7).recording();
    for (Preprocessing settings : List.of(Preprocessing.DEFAULT, AVERAGED)) {
      assertThat(
              load(
                      settings,
                      Sketch.oddball("Fz,Cz,Pz", 1).recording(),
                      Sketch.oddball("Fz,Cz,Pz", 2).recording(),
                      flat)
                  .trials()
                  .table()
                  .subjects())
          .hasSize(40)
          .doesNotContain("s3");
    }
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("Pz of subject s3"));
    assertThat(onsets(load(Preprocessing.DEFAULT, flat))).hasSize(20);
  }

  @Test
  void oneFlatVertexIsTheReferenceButTwoFlatChannelsAreFaults() {
    Sketch sketch =
        Sketch.oddball(Sketch.CAP, 1)
            .change(Sketch.CAP, 0, 24, value -> value + 12)
            .change("Cz", 0, 24, value -> 0);
    assertThat(Sketch.mean(load(AVERAGED, sketch.recording()).trials(), 0, "Cz"))
        .isCloseTo(-11, within(0.5));

    LoadedStudy study = load(AVERAGED, sketch.change("F3", 0, 24, value -> 0).recording());
    assertThat(Sketch.mean(study.trials(), 0, "Cz")).isCloseTo(0, within(1.0));
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("F3 is flat"));
  }

  @Test
  void theEogRejectsEvenWhereItIsNotKept() {
    Recording raw =
        Sketch.oddball("Fz,Cz,VEOG", 1)
            .change("VEOG", 5.2, 5.4, value -> 90)
            .change("Cz", 8.2, 8.4, value -> 120)
            .recording();
    Preprocessing kept = Sketch.PLAIN.with(ChannelChoice.named(List.of("Cz"), false));
    assertThat(onsets(load(kept.with(new Rejection(100, false, null)), raw)))
        .hasSize(19)
        .doesNotContain(8.0);
    assertThat(onsets(load(kept.with(new Rejection(0, false, null, 70)), raw)))
        .hasSize(19)
        .doesNotContain(5.0);
    assertThat(onsets(load(kept.with(new Rejection(100, false, null, 70)), raw))).hasSize(18);
  }
}
