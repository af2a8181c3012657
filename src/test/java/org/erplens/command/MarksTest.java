package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.explain.Maps;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.Source;
import org.erplens.io.Sources;
import org.erplens.io.marks.Mark;
import org.erplens.io.marks.MarkFile;
import org.erplens.runtime.Workers;
import org.erplens.signal.repair.IndependentComponents;
import org.erplens.study.options.OptionSet;
import org.erplens.study.options.TrialOptions;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.study.review.MarkedFile;
import org.erplens.study.review.RejectedTrial;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarksTest {
  @TempDir private Path folder;
  private Path file;
  private Recording raw;
  private Event third;

  @BeforeEach
  void write() {
    raw = Simulated.recording(Simulated.small(1, 70));
    third = raw.events().get(2);
    file = new Bench(folder).write(raw, "one.npz");
  }

  private void mark(String action, Object... options) {
    Cli.ok(
        Stream.concat(Stream.of("mark", "--input", file, "--action", action), Stream.of(options))
            .toArray());
  }

  private Signals read() {
    return Formats.read(file, ReadSettings.DEFAULT, Progress.NONE);
  }

  private Epochs epochs(String reject) {
    return (Epochs)
        Commands.create("epoch")
            .with("input", file)
            .with("classes", "standard;target")
            .with("reject", reject)
            .reportingTo(Progress.NONE)
            .call()
            .images()
            .get(0)
            .data();
  }

  @Test
  void marksLieBesideTheRecordingAndReachTheResultAndItsRecord() throws IOException {
    byte[] before = Files.readAllBytes(file);
    mark("bad-span", "--at", third.onsetSeconds() + 0.2, "--to", third.onsetSeconds() + 0.3);
    mark("bad-channel", "--name", "cz");
    Cli.ok("evaluate", "--input", folder, "--model", "lda", "--output", folder.resolve("out"));

    assertThat(file).hasBinaryContent(before);
    assertThat(Bench.read(folder.resolve("out/predictions.csv")).column("trial"))
        .hasSize(69)
        .doesNotContain("2");
    assertThat(folder.resolve("out/run.json")).content().contains("one.npz.marks.json");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("bad stretches were marked and channels were marked", "Cz");
  }

  @Test
  void eventsAreEditedOnceHoweverOftenTheMacroRunsAndUndoneInTurn() {
    for (int run = 0; run < 2; run++) {
      mark("move-event", "--at", third.onsetSeconds(), "--name", third.label(), "--to", 0.5);
      mark("add-event", "--at", 0.25, "--name", "cue");
      mark(
          "delete-event",
          "--at",
          raw.events().get(5).onsetSeconds(),
          "--name",
          raw.events().get(5).label());
    }
    mark("rename-event", "--at", 0.5, "--name", third.label(), "--new-name", "odd");

    List<Event> events = ((Recording) read()).events();
    assertThat(events).hasSameSizeAs(raw.events());
    assertThat(events.subList(0, 2))
        .containsExactly(new Event(0.25, "cue"), new Event(0.5, "odd", third.columns()));
    IntStream.range(0, 4).forEach(step -> mark("undo"));
    assertThat(MarkFile.beside(file)).doesNotExist();
  }

  @Test
  void aRejectionIsListedWithItsReasonAndCanBeOverruledEitherWay() {
    raw.samples()[raw.time().nearest(third.onsetSeconds() + 0.4)] = 5000;
    new Bench(folder).write(raw, "one.npz");
    TrialOptions options = new TrialOptions();
    OptionSet set = OptionSet.of("traces", options, flag -> false);
    Map.of("input", file, "reject", "500").forEach((flag, value) -> set.get(flag).give(value));
    TrialPlan plan = options.plan();

    assertThat(
            RejectedTrial.in(
                new MarkedFile(plan.input().only(Progress.NONE), Progress.NONE),
                plan,
                Progress.NONE))
        .containsExactly(new RejectedTrial(third.onsetSeconds(), third.label(), "beyond ±500 µV"));
    assertThat(epochs("500").count()).isEqualTo(69);
    mark("keep-trial", "--at", third.onsetSeconds());
    assertThat(epochs("500").table().column(Event.REVIEW).get(2)).isEqualTo("keep");
    mark("drop-trial", "--at", third.onsetSeconds());
    assertThat(epochs("none").count()).isEqualTo(69);
  }

  @Test
  void theChosenComponentGoesAndTheRestStays() {
    Recording dirty = raw.withSamples(raw.samples().clone(), raw.channels());
    // Sparse pulses, twice as strong at the first channel as at the second.
    for (int at = 0; at < raw.length(); at++) {
      float pulse = (float) (400 * Math.exp(-Math.pow(at % 333 - 100, 2) / 30));
      dirty.samples()[at] += pulse;
      dirty.samples()[raw.length() + at] += pulse / 2;
    }
    new Bench(folder).write(dirty, "one.npz");
    mark("remove-components", "--components", "1");

    float[] cleaned = ((Recording) read()).row(0);
    assertThat(Maps.correlation(dirty.row(0), raw.row(0))).isLessThan(0.4);
    assertThat(Maps.correlation(cleaned, raw.row(0))).isGreaterThan(0.5);
    assertThat(Maps.doubles(cleaned)[433] - Maps.doubles(cleaned)[400]).isBetween(-60.0, 60.0);
  }

  @Test
  void aSpectrumHoldsTheVarianceOfASineAtItsFrequency() {
    double[] density =
        IndependentComponents.spectrum(
            IntStream.range(0, 2000)
                .mapToDouble(at -> 4 * Math.sin(2 * Math.PI * 10 * at / 100))
                .toArray(),
            100,
            200);

    assertThat(0.5 * Arrays.stream(density, 19, 22).sum()).isCloseTo(8, within(1e-6));
  }

  @Test
  void marksThatNoLongerFitAreRefusedAndNotPassedOver() {
    assertThat(
            Cli.refusal(
                "mark",
                "--input",
                file,
                "--action",
                "delete-event",
                "--at",
                0.01,
                "--name",
                "target"))
        .contains("one.npz", "no event");
    mark("delete-event", "--at", third.onsetSeconds(), "--name", third.label());
    new Bench(folder).write(Simulated.recording(Simulated.small(1, 40)), "one.npz");

    assertThat(Cli.refusal("info", "--input", file))
        .contains("one.npz.marks.json", "move the marks away");
  }

  @Test
  void inEpochsTrialsAreDroppedByNumber() {
    Epochs all = Simulated.epochs(1, 20);
    file = new Bench(folder).write(all, "epochs.npz");
    mark("drop-trial", "--at", 0);

    assertThat(((Epochs) read()).trial(0)).isEqualTo(all.trial(1));
    assertThat(Cli.refusal("mark", "--input", file, "--action", "bad-span", "--at", 0, "--to", 1))
        .contains("whole trials");
  }

  @Test
  void marksAreRefusedOnOtherSamplesOfTheSameLengthButNotInAnotherUnit() {
    mark("bad-channel", "--name", "Cz");
    mark("list", "--unit", "mV");
    Recording other =
        raw.selectChannels(
            IntStream.range(0, raw.channels().size())
                .map(channel -> raw.channels().size() - 1 - channel)
                .toArray());
    Formats.write(other.withChannels(raw.channels()), file, Progress.NONE);
    assertThat(Cli.refusal("info", "--input", file))
        .contains("one.npz.marks.json", "other samples");
  }

  @Test
  void editsAtTheSameTimeAreAllKept() {
    Source source = Sources.find(List.of(file), ReadSettings.DEFAULT, "", Progress.NONE).get(0);
    Workers.map(
        4,
        4,
        worker -> {
          MarkedFile own = new MarkedFile(source, Progress.NONE);
          IntStream.range(0, 10)
              .forEach(second -> own.add(Mark.at(Mark.Action.ADD_EVENT, second, "by " + worker)));
          return own;
        });
    assertThat(MarkFile.read(file, raw)).hasSize(40);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("one.npz", "one.npz.marks.json");
  }

  @Test
  void marksThatNoLongerFitCanBeListedAndUndone() {
    mark("bad-channel", "--name", "Cz");
    mark("drop-trial", "--at", third.onsetSeconds());
    mark("delete-event", "--at", third.onsetSeconds(), "--name", third.label());
    Formats.write(raw.withEvents(List.of()), file, Progress.NONE);
    assertThat(Cli.refusal("info", "--input", file)).contains("finds no event");
    assertThat(Cli.ok("mark", "--input", file).out()).contains("delete-event");
    mark("undo");
    mark("undo");
    assertThat(read().channels())
        .filteredOn(Channel::bad)
        .extracting(Channel::name)
        .containsExactly("Cz");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theSavedFileOfEachVersionStillApplies(int version) throws IOException {
    file =
        new Bench(folder)
            .write(
                new Recording(
                    new float[] {1, 2, 3, 6, 0, 0, 4, 4},
                    1,
                    List.of(Channel.named("Cz"), Channel.named("Pz")),
                    List.of(new Event(1, "a"), new Event(2, "b"))),
                "tiny.npz");
    Files.copy(Path.of("test-data/saved/marks-" + version + ".json"), MarkFile.beside(file));
    Recording marked = (Recording) read();

    assertThat(marked.events())
        .extracting(event -> event.onsetSeconds() + event.label() + event.columns().values())
        .containsExactly("0.5BAD_marked[1]", "2.5c[]", "3.0d[keep]");
    assertThat(marked.channels().get(1).bad()).isTrue();
    assertThat(marked.samples()).containsExactly(3, 3, 3, 3, 1, 0.5f, 4, 2.5f);
  }

  @Test
  void aMarkThatLacksAPartIsNamed() throws IOException {
    Files.writeString(
        Path.of(file + ".marks.json"),
        "{\"format_version\": 1, \"samples\": 4, \"marks\": [{\"action\": \"bad-span\"}]}");

    assertThat(Cli.refusal("mark", "--input", file))
        .contains(".marks.json", "bad-span lacks a part")
        .doesNotContain("constructor");
  }
}
