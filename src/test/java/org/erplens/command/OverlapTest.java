package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Without noise, least squares must give back exactly the waves that were planted. */
class OverlapTest {
  private static final double RATE_HZ = 100;

  @TempDir private Path folder;

  private static double bump(double seconds, double peak) {
    return Math.exp(-Math.pow((seconds - peak) / 0.04, 2));
  }

  private static double planted(String kind, double seconds) {
    return switch (kind) {
      case "a" -> 4 * bump(seconds, 0.15);
      case "b" -> 4 * bump(seconds, 0.15) + 9 * bump(seconds, 0.4);
      case "size" -> 2 * bump(seconds, 0.3);
      default -> -7 * bump(seconds, 0);
    };
  }

  /**
   * Stimuli every 200 to 400 ms, a key after each b, and a bad span with a large artifact in it.
   */
  private Path recording(String name, int stimulusJitter, int keyJitter) {
    Random random = new Random(name.hashCode());
    List<Event> events = new ArrayList<>();
    for (int sample = 200; sample < 19_000; sample += 20 + random.nextInt(stimulusJitter + 1)) {
      boolean rare = random.nextInt(4) == 0;
      events.add(
          new Event(sample / RATE_HZ, rare ? "b" : "a")
              .with("size", String.valueOf(random.nextInt(5) - 2)));
      if (rare) {
        events.add(new Event((sample + 30 + random.nextInt(keyJitter + 1)) / RATE_HZ, "key"));
      }
    }

    float[] samples = new float[20_000];
    for (Event event : events) {
      for (int lag = -20; lag < 80; lag++) {
        samples[(int) Math.round(event.onsetSeconds() * RATE_HZ) + lag] +=
            (float)
                (planted(event.label(), lag / RATE_HZ)
                    + Double.parseDouble(event.columns().getOrDefault("size", "0"))
                        * planted("size", lag / RATE_HZ));
      }
    }
    Arrays.fill(samples, 5000, 5100, 900);
    events.add(Event.lasting(50, "BAD_movement", 1));
    events.sort(Comparator.comparingDouble(Event::onsetSeconds));
    Formats.write(
        new Recording(samples, RATE_HZ, List.of(Channel.named("Pz")), events),
        folder.resolve(name),
        Progress.NONE);
    return folder.resolve(name);
  }

  private Object[] erp(Path input, Object... more) {
    return Stream.concat(
            Stream.of(
                "erp",
                "--input",
                input,
                "--classes",
                "a;b",
                "--band",
                "none",
                "--resample",
                "none",
                "--regions",
                "Pz",
                "--output",
                folder.resolve("out"),
                "--overwrite"),
            Stream.of(more))
        .toArray();
  }

  @Test
  void overlappingWavesAndSlopesAreRecoveredAndThePlainAverageIsWarnedOf() {
    Path input = recording("in.npz", 20, 20);
    assertThat(Cli.ok(erp(input)).err())
        .contains("another stimulus falls within the window", "--overlap-correction");
    assertThat(Cli.ok(erp(input, "--overlap-correction", "--predictors", "size")).err())
        .doesNotContain("cannot separate", "another stimulus");
    Epochs found =
        (Epochs) Formats.read(folder.resolve("out/erps.npz"), ReadSettings.DEFAULT, Progress.NONE);
    assertThat(found.table().labels()).containsExactly("a", "b", "size");
    for (int row = 0; row < 3; row++) {
      for (int sample = 0; sample < found.time().samples(); sample++) {
        // A class's wave is that at its own mean size, which is not quite 0.
        assertThat((double) found.trial(row)[sample])
            .isCloseTo(
                planted(found.table().labels().get(row), found.time().seconds(sample)),
                within(0.01 + (row < 2 ? 0.3 * planted("size", found.time().seconds(sample)) : 0)));
      }
    }
    assertThat(folder.resolve("out/figures/overlap.png")).exists();
  }

  @ParameterizedTest
  @CsvSource({"20, 0, the events 'key'", "0, 20, the waveforms of"})
  void whatTheTimingCannotSeparateIsSaid(int stimulusJitter, int keyJitter, String what) {
    assertThat(
            Cli.ok(erp(recording("in.npz", stimulusJitter, keyJitter), "--overlap-correction"))
                .err())
        .contains("The timing cannot separate " + what);
  }

  @Test
  void epochsAreRefused() {
    Path epochs = folder.resolve("epochs.npz");
    Cli.ok("epoch", "--input", recording("in.npz", 20, 20), "--classes", "a;b", "--output", epochs);
    assertThat(Cli.refusal(erp(epochs, "--overlap-correction")))
        .contains("epochs.npz", "continuous EEG");
  }

  @Test
  void slopesAreTestedOverPeople() {
    IntStream.range(0, 7).forEach(person -> recording("p" + person + ".npz", 60, 20));
    assertThat(Cli.ok(erp(folder, "--predictors", "size")).out())
        .containsPattern(
            "The slope of size, tested over 7 subjects, is positive around Pz, [12]\\d\\d–[34]\\d\\d ms");
  }
}
