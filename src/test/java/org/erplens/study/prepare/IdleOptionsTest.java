package org.erplens.study.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Loading;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Filtering;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;
import org.junit.jupiter.api.Test;

/** Options that would do nothing, or too much, without a word. */
class IdleOptionsTest {
  private final MessageLog log = new MessageLog(Progress.NONE);
  private final Recording raw = Sketch.oddball(Sketch.CAP, 1).recording();

  private TrialTable selected(String text) {
    List<Source> sources =
        IntStream.range(0, 6)
            .mapToObj(
                file ->
                    Source.of("file" + file, Sketch.oddball("Fz,Cz", file).recording())
                        .withIdentity("0" + (1 + file / 2), "", "" + (1 + file % 2)))
            .toList();
    return Loading.load(
            sources,
            new TrialChoice(Sketch.CHOICE.classes(), Responses.NONE, Selection.parse(text), false),
            Sketch.PLAIN,
            1,
            log)
        .trials()
        .table();
  }

  private Recording cleaned(Recording recording, Preprocessing settings) {
    List<Signals> done = new ArrayList<>();
    CleanedFiles.run(
        List.of(Source.of("s1", recording)),
        new Pipeline(settings, 1, log),
        false,
        (source, data) -> done.add(data));
    return (Recording) done.get(0);
  }

  private static Preprocessing shifted(double seconds) {
    return Sketch.PLAIN.with(Cleaning.DEFAULT.withEventShift(seconds));
  }

  @Test
  void selectionKnowsBidsNamesRangesAndOneRunOfOnePerson() {
    assertThat(selected("subject!=sub-03").subjects()).hasSize(80).doesNotContain("03");
    assertThat(selected("subject!=1-2").subjects()).hasSize(40).containsOnly("03");
    TrialTable table = selected("not(subject=02;run=1);onset>=2");
    assertThat(table.size()).isEqualTo(100);
    assertThat(table.select(table.where(TrialTable.SUBJECT, "02")).column(TrialTable.RUN))
        .containsOnly("2");
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void selectionThatMatchesNothingDrawsAWarning() {
    assertThat(selected("subject!=anna;run=1,2,3;not(subject=01;subject=02);onset<5000").size())
        .isEqualTo(120);
    assertThat(String.join(" ", log.warnings()))
        .contains("subject=anna", "01, 02, 03", "run=3", "leaves out nothing", "onset<5000");
    assertThatThrownBy(() -> Selection.parse("not(subject=1;run=2")).isInstanceOf(UserError.class);
    assertThat(Selection.parse("not(event=B1(11);run=2); a=1"))
        .hasToString("a=1;not(event=B1(11);run=2)");
  }

  @Test
  void aShiftOfSecondsIsQuestioned() {
    Sketch.load(Sketch.CHOICE, shifted(0.026), log, raw);
    assertThat(log.warnings()).isEmpty();
    Sketch.load(Sketch.CHOICE, shifted(2), log, raw);
    assertThat(log.warnings())
        .anyMatch(warning -> warning.contains("is in seconds") && warning.contains("0.002"));
  }

  @Test
  void noStepIsAppliedTwiceAndAllAreRemembered() {
    Recording marked =
        raw.withEvents(
            Stream.concat(raw.events().stream(), Stream.of(Event.lasting(0.5, "BAD_x", 1)))
                .toList());
    Preprocessing first = shifted(0.03).with(Filtering.band(1, 20));
    Recording once = cleaned(marked, first);
    assertThat(once.events().get(0).onsetSeconds()).as("the bad span").isEqualTo(0.5);
    assertThat(cleaned(once, first).samples()).isEqualTo(once.samples());

    LoadedStudy study =
        Sketch.load(
            Sketch.CHOICE, first.with(first.cleaning().withReference(Cleaning.AVERAGE)), log, once);
    assertThat(study.trials().table().numbers(TrialTable.ONSET)).startsWith(2.03, 3.03);
    assertThat(study.preprocessing().cleaning())
        .isEqualTo(first.cleaning().withReference(Cleaning.AVERAGE));
    assertThat(log.warnings()).isEmpty();

    Sketch.load(Sketch.CHOICE, shifted(0.01), log, once);
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .contains("already moved by 30 ms", "again by 10 ms");
  }

  @Test
  void aHighPassLongerThanTheEpochsDrawsOneWarningForAllFiles() {
    Epochs one = Sketch.load(Sketch.CHOICE, Sketch.PLAIN, log, raw).epochs();
    Epochs two =
        Sketch.load(Sketch.CHOICE, Sketch.PLAIN, log, Sketch.oddball(Sketch.CAP, 2).recording())
            .epochs();
    Sketch.load(Sketch.CHOICE, Sketch.PLAIN.with(Filtering.band(0, 30)), log, one);
    assertThat(log.warnings()).isEmpty();
    Sketch.load(
        Sketch.CHOICE,
        Sketch.PLAIN.with(Filtering.band(0.1, 30)),
        log,
        one,
        two.withTable(two.table().withConstant(TrialTable.SUBJECT, "s2")));
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .startsWith("All 2 files: ")
        .contains("too short for a high-pass at 0.1 Hz");
  }

  @Test
  void aBadOrAbsentReferenceIsNamed() {
    Recording loose =
        raw.withChannels(
            raw.channels().stream()
                .map(channel -> channel.withBad(channel.name().equals("P4")))
                .toList());
    Sketch.load(
        Sketch.CHOICE,
        Sketch.PLAIN.with(Cleaning.DEFAULT.withReference(List.of("P3", "P4"))),
        log,
        loose);
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .startsWith("s1: P4 is a bad channel, but is part of the new reference");
    assertThatThrownBy(
            () ->
                Sketch.load(
                    Sketch.CHOICE,
                    Sketch.PLAIN.with(Cleaning.DEFAULT.withReference(List.of("P3", "M2"))),
                    log,
                    raw))
        .hasMessageContaining("--recover-reference M2");
  }

  @Test
  void aCopyIsNoticedInAnotherUnitAndResolution() {
    Recording copy =
        Sketch.oddball(Sketch.CAP, 1)
            .change(Sketch.CAP, 0, 24, value -> Math.rint(10 * value) + 300)
            .recording();
    Sketch.load(
        Sketch.CHOICE, Sketch.PLAIN, log, raw, Sketch.oddball(Sketch.CAP, 2).recording(), copy);
    assertThat(log.warnings())
        .anyMatch(warning -> warning.startsWith("s1, s3 are copies of one recording"));
  }
}
