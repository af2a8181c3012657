package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.erplens.Cli;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.array.NpzWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
  private static final List<Channel> CHANNELS =
      List.of(
          new Channel("Fz, vorn", ChannelType.EEG, Position.towards(-1, 2, 3), false),
          new Channel("仰卧 \uD83E\uDDE0", ChannelType.EOG, null, true));
  private static final List<Step> HISTORY =
      List.of(new Step("filter", "It was filtered.").with("low", 0.5).citing("A book."));
  private static final TrialTable TABLE =
      TrialTable.ofRows(
          List.of(
              Map.of("label", "b", "subject", "007", "onset", "1.25", "../rt", "0.4"),
              Map.of("label", "a", "session", "x", "experiment", "e", "run", "2")),
          List.of("b", "a"));

  @TempDir Path folder;

  static Stream<Signals> everyKind() {
    TimeAxis time = new TimeAxis(-0.25, 4, 2);
    Epochs epochs =
        new Epochs(
            List.of(new float[] {1, 2, 3, 4}, new float[] {5, 6, 7, 8}),
            time,
            CHANNELS,
            TABLE,
            HISTORY);
    List<float[]> planes =
        IntStream.range(0, 4).mapToObj(plane -> new float[] {plane, 1, 2, 3, 4, 5}).toList();
    Scaleograms scaleograms =
        new Scaleograms(planes, time, List.of(1.5, 3.0, 4.5), "dB", CHANNELS, TABLE, HISTORY);
    List<Event> events = List.of(new Event(0.1, "go", Map.of("code", "3")), new Event(0.3, ""));
    return Stream.of(
        new Recording(new float[] {1, 2, 3, 4, 5, 6}, 9.5, CHANNELS, events, List.of(2), HISTORY),
        new Recording(new float[] {1, 2}, 1, CHANNELS, List.of()),
        epochs,
        scaleograms,
        new Attribution(epochs, "saliency", "logit", "", "logit per µV"),
        new Attribution(scaleograms, "integrated-gradients", "log-odds", "zero", "logit"));
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void numpyArchivesLoseNothing(Signals data) {
    assertThat(again(data, "data.npz")).usingRecursiveComparison().isEqualTo(data);
  }

  @Test
  void theFirstFormatVersionStillOpensAndALaterOneIsRefused() throws IOException {
    Path saved = Path.of("test-data", "saved", "epochs-1.npz");
    Epochs epochs = (Epochs) Formats.read(saved, ReadSettings.DEFAULT, Progress.NONE);
    Samples.assertEpochs(epochs);
    assertThat(epochs.table().column("rt")).containsExactly("0.4", "0.5", "0.6");
    Path later = folder.resolve("later.npz");
    try (ZipFile zip = new ZipFile(saved.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(later))) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        byte[] bytes = zip.getInputStream(entry).readAllBytes();
        if (entry.getName().startsWith("erplens_format")) {
          bytes[bytes.length - 8] = 9;
        }
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(bytes);
      }
    }
    assertThat(Cli.refusal("info", "--input", later)).contains("format version 9");
  }

  @Test
  void trialsCanBeWrittenInParts() {
    Epochs epochs =
        (Epochs) Formats.read(Samples.path("epochs.npz"), ReadSettings.DEFAULT, Progress.NONE);
    Path file = folder.resolve("parts.npz");
    NpzWriter.writeInParts(
        file,
        3,
        List.of(epochs.select(new int[] {0, 1}), epochs.select(new int[] {2})).iterator(),
        Progress.NONE);
    Samples.assertEpochs((Epochs) Formats.read(file, ReadSettings.DEFAULT, Progress.NONE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.set", "out.vhdr"})
  void otherToolsFormatsKeepSamplesEventsGapsAndPositions(String name) {
    Recording original =
        Samples.recording(Samples.path("gap.edf"))
            .withChannels(Samples.recording(Samples.path("apart.set")).channels());
    Recording recording = (Recording) again(original, name);
    Samples.assertWhole(recording);
    assertThat(recording.gaps()).containsExactly(200);
    assertThat(recording.channels().get(3).position().cosine(original.channels().get(3).position()))
        .isCloseTo(1, within(1e-8));
    Epochs epochs =
        (Epochs) Formats.read(Samples.path("epochs.npz"), ReadSettings.DEFAULT, Progress.NONE);
    Samples.assertEpochs(
        (Epochs) again(new Attribution(epochs, "saliency", "logit", "", "logit"), name));
    Signals scaleograms =
        everyKind().filter(Scaleograms.class::isInstance).findFirst().orElseThrow();
    assertThatThrownBy(() -> again(scaleograms, name))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("frequencies");
  }

  @Test
  void eeglabKeepsTheTrialTable() {
    Epochs epochs =
        (Epochs)
            again(
                everyKind().filter(Epochs.class::isInstance).findFirst().orElseThrow(), "out.set");
    assertThat(epochs.table().subjects()).containsExactly("007", "");
    assertThat(epochs.table().column(TrialTable.ONSET)).containsExactly("1.25", "");
    assertThat(epochs.channels().get(0).name()).isEqualTo("Fz, vorn");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR"})
  void theLocaleChangesNothing(String tag) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Path input =
          Files.move(
              Samples.copy("biosemi.bdf", folder.resolve("two words")),
              folder.resolve("two words/BIOSEMI.BDF"));
      for (String name : List.of("I I.vhdr", "I I.set", "I I.npz")) {
        Cli.ok("convert", "--input", input, "--output", folder.resolve(name));
        Samples.assertWhole(Samples.recording(folder.resolve(name)));
      }
      Samples.assertWhole(Samples.recording(Samples.path("headband.csv")));
    } finally {
      Locale.setDefault(before);
    }
  }

  private Signals again(Signals data, String name) {
    Formats.write(data, folder.resolve(name), Progress.NONE);
    return Formats.read(folder.resolve(name), ReadSettings.DEFAULT, Progress.NONE);
  }
}
