package org.erplens.study.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Loading;
import org.erplens.Simulated;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.explain.Maps;
import org.erplens.io.Formats;
import org.erplens.io.Json;
import org.erplens.io.ReadSettings;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Epoching;
import org.erplens.signal.Filtering;
import org.erplens.signal.Normalization;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.signal.SuperletSettings;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;
import org.erplens.simulate.SimulationSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyLoaderTest {
  private static final ClassMap CLASSES = ClassMap.parse("frequent=standard;rare=target");
  private static final SimulationSettings SMALL = Simulated.small(1, 40);

  private final MessageLog log = new MessageLog(Progress.NONE);

  private LoadedStudy load(Preprocessing settings, ClassMap classes, Signals... data) {
    List<Source> sources =
        IntStream.range(0, data.length)
            .mapToObj(index -> Source.of("file" + index, data[index]))
            .toList();
    return Loading.load(sources, classes, settings, 2, log);
  }

  private static Recording recording(String cap, double rateHz) {
    return Simulated.recording(SMALL.withAmplifier(cap, rateHz));
  }

  @Test
  void bringsSubjectsToCommonChannelsAndOneRateAndSaysSo() {
    Recording second = recording("Pz,T3,Cz,Oz", 256);
    LoadedStudy study = load(Preprocessing.DEFAULT, CLASSES, recording("Fz,Cz,Pz,T7", 250), second);
    assertThat(Channel.names(study.trials().channels())).containsExactly("Cz", "Pz", "T7");
    assertThat(study.trials().time().rateHz()).isEqualTo(125);
    assertThat(log.warnings()).singleElement().asString().contains("Fz, Oz");
    assertThat(study.trials().trial(40))
        .containsExactly(load(study.preprocessing(), CLASSES, second).trials().trial(0));
  }

  @Test
  void countsWhatWasKeptAndDropped() {
    Recording raw = Simulated.recording(SMALL);
    List<Event> events =
        Stream.concat(
                Stream.of(new Event(-1, "target"), new Event(1, "other")), raw.events().stream())
            .toList();
    LoadedStudy study = load(Preprocessing.DEFAULT, CLASSES, raw.withEvents(events));
    assertThat(study.counts().rows())
        .containsExactly(
            List.of("file0", "frequent", 34, 0, ""),
            List.of("file0", "rare", 6, 1, "1 beyond the recording's start or end"));
    assertThat(study.trials().table().column(LoadedStudy.INDEX)).startsWith("1", "2");
  }

  @Test
  void leavesEpochsAloneUnlessAsked() {
    Preprocessing wide =
        Preprocessing.DEFAULT
            .with(Filtering.NONE)
            .with(Resampling.NONE)
            .with(Epoching.DEFAULT.withWindow(new Interval(-0.5, 1)));
    Epochs epochs = Simulated.epochs(SMALL.withAmplifier("8", 256), wide);
    assertThat(load(Preprocessing.DEFAULT, ClassMap.AUTOMATIC, epochs).trials().trial(3))
        .isSameAs(epochs.trial(3));
    Trials cropped =
        load(
                Preprocessing.DEFAULT.with(Epoching.DEFAULT.withWindow(new Interval(0, 0.5))),
                ClassMap.AUTOMATIC,
                epochs)
            .trials();
    assertThat(cropped.time()).isEqualTo(new TimeAxis(0, 256, 128));
    assertThat(cropped.trial(3)[0]).isEqualTo(epochs.trial(3)[128]);
    Trials slower =
        load(Preprocessing.DEFAULT.with(Resampling.to(64)), ClassMap.AUTOMATIC, epochs).trials();
    assertThat(slower.time()).isEqualTo(new TimeAxis(-0.5, 64, 96));
    assertThatThrownBy(
            () ->
                load(
                    Preprocessing.DEFAULT.with(Epoching.DEFAULT.withWindow(new Interval(0, 2))),
                    CLASSES,
                    epochs))
        .hasMessageContainingAll("file0", "does not lie within the epochs");
  }

  /** What a model relies on: it may be trained on any saved stage, and applied to any. */
  @Test
  void savedStagesRememberHowToRepeatThemselves(@TempDir Path folder) {
    Recording raw = recording("8", 250);
    Preprocessing asked =
        Preprocessing.DEFAULT
            .with(Filtering.band(1, 15))
            .with(Epoching.DEFAULT.withBaseline(new Interval(-0.2, 0)));
    Signals epochs = saved(load(asked, CLASSES, raw).trials(), folder);
    SuperletSettings superlet =
        new SuperletSettings(
            List.of(4.0, 9.0), 3, 1, 2, false, SuperletSettings.Unit.POWER, null, 25, true);
    Preprocessing transform =
        Preprocessing.DEFAULT.withScaleogram(superlet).with(Normalization.MIN_MAX);
    Signals scaleograms = saved(load(transform, ClassMap.AUTOMATIC, epochs).trials(), folder);
    LoadedStudy training = load(Preprocessing.DEFAULT, ClassMap.AUTOMATIC, scaleograms);
    Preprocessing remembered =
        Json.parse(Json.text(training.preprocessing()), Preprocessing.class, folder);
    assertThat(training.classes().names()).containsExactly("frequent", "rare");
    for (Signals input : List.of(raw, epochs, scaleograms)) {
      assertThat(load(remembered, CLASSES, input).trials().trial(5))
          .containsExactly(training.trials().trial(5), within(1e-5f));
    }
    assertThatThrownBy(
            () -> load(Preprocessing.DEFAULT.with(Filtering.band(2, 9)), CLASSES, scaleograms))
        .hasMessageContaining("cannot be cleaned, filtered");
  }

  private static Signals saved(Trials trials, Path folder) {
    Path file = folder.resolve("saved.npz");
    Formats.write(trials, file, Progress.NONE);
    return Formats.read(file, ReadSettings.DEFAULT, Progress.NONE);
  }

  @Test
  void scalesAllRunsOfASubjectAlike() {
    Recording quiet = Simulated.recording(SMALL);
    float[] doubled = quiet.samples().clone();
    Maps.add(doubled, quiet.samples(), 1);
    List<Source> runs =
        List.of(
            Source.of("a", quiet).withIdentity("s", "", "1"),
            Source.of("b", quiet.withSamples(doubled, quiet.channels()))
                .withIdentity("s", "", "2"));
    Trials trials =
        Loading.load(runs, CLASSES, Preprocessing.DEFAULT.with(Normalization.SUBJECT_MAD), 2, log)
            .trials();
    assertThat(trials.trial(40)[9]).isCloseTo(2 * trials.trial(0)[9], within(1e-5f));
  }

  @Test
  void findsCodesInTheValueColumnAndKeepsUnlabelledEventsOnlyWhenLenient() {
    Recording raw = Simulated.recording(SMALL);
    Recording coded =
        raw.withEvents(
            raw.events().stream()
                .map(
                    event ->
                        new Event(
                            event.onsetSeconds(),
                            "Tone",
                            Map.of("value", event.label().equals("target") ? "S200" : "S201")))
                .toList());
    Recording unlabelled =
        raw.withEvents(
            raw.events().stream().map(event -> new Event(event.onsetSeconds(), "")).toList());
    ClassMap classes = ClassMap.parse("standard=201;target=200");
    assertThat(load(Preprocessing.DEFAULT, classes, coded, unlabelled).trials().count())
        .isEqualTo(40);
    assertThat(log.notes()).anyMatch(note -> note.startsWith("file1 has no labelled event"));
    assertThat(
            Loading.load(
                    List.of(Source.of("new", unlabelled)),
                    TrialChoice.of(classes).leniently(),
                    Preprocessing.DEFAULT,
                    1,
                    log)
                .trials()
                .count())
        .isEqualTo(40);
  }

  @Test
  void refusesUnknownLabelsWithTheListOfEvents() {
    assertThatThrownBy(
            () ->
                load(
                    Preprocessing.DEFAULT,
                    ClassMap.parse("a=standard;b=7"),
                    Simulated.recording(SMALL)))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("file0", "'7'", "'standard' (34), 'target' (6)");
  }

  @Test
  void namesAllFaultyFilesAtOnceOrSkipsThemIfAsked() {
    Source good = Source.of("two", Simulated.recording(SMALL));
    Source.Content broken =
        progress -> {
          throw UserError.of("It is cut short.", "Copy it again.");
        };
    List<Source> sources =
        List.of(
            Source.of("one", Simulated.recording(SMALL)).withContent(broken),
            good,
            Source.of("three", Simulated.recording(SMALL)).withContent(broken));
    assertThatThrownBy(() -> Loading.load(sources, CLASSES, Preprocessing.DEFAULT, 2, log))
        .hasMessageContainingAll("2 of 3", "one, three: It is cut short.", "--skip-unreadable");
    assertThat(
            new StudyLoader(TrialChoice.of(CLASSES), Preprocessing.DEFAULT, true, 2)
                .load(sources, log)
                .trials()
                .table()
                .subjects())
        .containsOnly("two");
    assertThat(log.warnings()).singleElement().asString().contains("one, three: ");
  }

  @Test
  void readsThePreprocessingThatFormatVersion1Saved() {
    Signals saved =
        Formats.read(
            Path.of("test-data/saved/preprocessing-1.npz"), ReadSettings.DEFAULT, Progress.NONE);
    Preprocessing settings = load(Preprocessing.DEFAULT, ClassMap.AUTOMATIC, saved).preprocessing();
    assertThat(settings.filtering()).isEqualTo(new Filtering(1, 15, 4, List.of(50.0), true));
    assertThat(settings.resampling()).isEqualTo(Resampling.to(125));
    assertThat(settings.epoching().baselineSeconds()).isEqualTo(new Interval(-0.2, 0));
    assertThat(settings.scaleogram())
        .isEqualTo(
            new SuperletSettings(
                List.of(4.0, 8.0, 12.0),
                3,
                1,
                5,
                false,
                SuperletSettings.Unit.POWER,
                null,
                10,
                true,
                false,
                false));
  }
}
