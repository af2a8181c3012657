package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;

/** The files in test-data/formats, and the values that their script put into them. */
final class Samples {
  static final Path FOLDER = Path.of("test-data", "formats");
  static final List<String> NAMES = List.of("Fz", "Cz", "Pz", "VEOG");
  static final int[] EVENT_SAMPLES = {50, 120, 210};

  private Samples() {}

  static float value(int channel, int sample) {
    return ((7 * sample + 13 * channel) % 101 - 50) / 2f;
  }

  static Path path(String name) {
    return FOLDER.resolve(name);
  }

  /** Copies a sample and its companions into a folder, and returns the copy. */
  static Path copy(String name, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Path file : new FileContent(path(name), ReadSettings.DEFAULT).files()) {
      Path copy = folder.resolve(FOLDER.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    return folder.resolve(name);
  }

  static Recording recording(Path file, Progress progress) {
    return (Recording) Formats.read(file, ReadSettings.DEFAULT, progress);
  }

  static Recording recording(Path file) {
    return recording(file, Progress.NONE);
  }

  /** What the command line reads from a file, given these options. */
  static Signals converted(Path file, Path scratch, Object... options) {
    Path output = scratch.resolve("converted.npz");
    Cli.ok(
        Stream.concat(Stream.of("convert", "--input", file, "--output", output), Stream.of(options))
            .toArray());
    return Formats.read(output, ReadSettings.DEFAULT, Progress.NONE);
  }

  static List<String> labels(Recording recording) {
    return recording.events().stream().map(Event::label).toList();
  }

  /** Asserts the first four channels of a recording, which has this many samples. */
  static void assertSamples(Recording recording, int length) {
    assertThat(recording.rateHz()).isEqualTo(100);
    assertThat(recording.length()).isEqualTo(length);
    for (int channel = 0; channel < NAMES.size(); channel++) {
      assertThat(recording.row(channel))
          .containsExactly(stretch(channel, 0, length), within(1e-4f));
    }
  }

  /** Asserts the whole recording, with its events. */
  static void assertWhole(Recording recording) {
    assertSamples(recording, 300);
    assertThat(labels(recording))
        .map(label -> label.replace("Stimulus/", ""))
        .containsExactly("1", "2", "1");
    assertThat(recording.events().stream().mapToDouble(Event::onsetSeconds).toArray())
        .containsExactly(new double[] {0.5, 1.2, 2.1}, within(1e-5));
  }

  static void assertEpochs(Epochs epochs) {
    assertThat(epochs.time().matches(new TimeAxis(-0.1, 100, 40)))
        .as(epochs.time().toString())
        .isTrue();
    assertThat(Channel.names(epochs.channels())).isEqualTo(NAMES);
    assertThat(epochs.table().labels())
        .map(label -> label.replace("Stimulus/", ""))
        .containsExactly("1", "2", "1");
    for (int trial = 0; trial < EVENT_SAMPLES.length; trial++) {
      for (int channel = 0; channel < NAMES.size(); channel++) {
        assertThat(Arrays.copyOfRange(epochs.trial(trial), 40 * channel, 40 * channel + 40))
            .containsExactly(stretch(channel, EVENT_SAMPLES[trial] - 10, 40), within(1e-4f));
      }
    }
  }

  static void cut(Path file, int bytes) throws IOException {
    byte[] all = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(all, all.length - bytes));
  }

  static void overwrite(Path file, int at, String text) throws IOException {
    byte[] all = Files.readAllBytes(file);
    System.arraycopy(text.getBytes(StandardCharsets.ISO_8859_1), 0, all, at, text.length());
    Files.write(file, all);
  }

  private static float[] stretch(int channel, int start, int length) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = value(channel, start + i);
    }
    return values;
  }
}
