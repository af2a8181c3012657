package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Loading;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.signal.events.ClassMap;
import org.erplens.util.Text;

/**
 * Builds the files of a short oddball run: 16 standards and 4 targets at 2, 3, ... 21 s, in 24 s at
 * 128 Hz.
 */
final class Oddball {
  static final int RATE = 128;
  static final int LENGTH = 24 * RATE;
  static final List<String> NAMES = List.of("Fz", "Cz", "Pz", "Oz");
  static final double[] ONSETS = IntStream.range(2, 22).asDoubleStream().toArray();

  private Oddball() {}

  static boolean isTarget(int trial) {
    return trial % 5 == 4;
  }

  static List<String> labels(Object standard, Object target) {
    return IntStream.range(0, 20)
        .mapToObj(trial -> (isTarget(trial) ? target : standard).toString())
        .toList();
  }

  static double[] noise(long seed, double size) {
    Random random = new Random(seed);
    return DoubleStream.generate(() -> Math.rint(10 * size * random.nextGaussian()) / 10)
        .limit(LENGTH)
        .toArray();
  }

  /** A line at rest, with a pulse of so many samples at each stimulus. */
  static double[] line(double rest, double standard, double target, int samples) {
    double[] line = new double[LENGTH];
    Arrays.fill(line, rest);
    for (int trial = 0; trial < 20; trial++) {
      Arrays.fill(
          line,
          (trial + 2) * RATE,
          (trial + 2) * RATE + samples,
          isTarget(trial) ? target : standard);
    }
    return line;
  }

  /** Four channels of EEG, and then the given names and values in turn. */
  static Map<String, double[]> channels(Object... more) {
    Map<String, double[]> channels = new LinkedHashMap<>();
    NAMES.forEach(name -> channels.put(name, noise(name.hashCode(), 10)));
    for (int at = 0; at < more.length; at += 2) {
      channels.put((String) more[at], (double[]) more[at + 1]);
    }
    return channels;
  }

  /**
   * An EDF or BDF file, by its name, that began at 10:00:00 on 1 March 2024. It states no units,
   * and rounds to whole numbers.
   */
  static Path edf(Path file, Map<String, double[]> channels) throws IOException {
    int bytes = file.toString().endsWith(".bdf") ? 3 : 2;
    int most = (1 << 8 * bytes - 1) - 1;
    int count = channels.size();
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%-168s01.03.2410.00.00%-52d%-8d%-8d%-4d",
                bytes == 3 ? "\u00ffBIOSEMI" : "0",
                256 * (count + 1),
                LENGTH / RATE,
                1,
                count));
    channels.keySet().forEach(name -> text.append(String.format("%-16s", name)));
    text.append(" ".repeat(88 * count));
    Stream.of(-most, most, -most, most)
        .forEach(limit -> text.append(String.format(Locale.ROOT, "%-8d", limit).repeat(count)));
    text.append(" ".repeat(80 * count))
        .append("128     ".repeat(count))
        .append(" ".repeat(32 * count));
    for (int start = 0; start < LENGTH; start += RATE) {
      for (double[] values : channels.values()) {
        for (int at = start * bytes; at < (start + RATE) * bytes; at++) {
          text.append((char) (Math.round(values[at / bytes]) >> 8 * (at % bytes) & 0xFF));
        }
      }
    }
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text, StandardCharsets.ISO_8859_1);
  }

  /** The run in memory, with its events and these further ones. */
  static Recording recording(long seed, Event... more) {
    float[] samples = new float[NAMES.size() * LENGTH];
    Random random = new Random(seed);
    for (int at = 0; at < samples.length; at++) {
      samples[at] = (float) (10 * random.nextGaussian());
    }
    List<Event> events = new ArrayList<>(List.of(more));
    IntStream.range(0, 20)
        .forEach(trial -> events.add(new Event(ONSETS[trial], isTarget(trial) ? "2" : "1")));
    return new Recording(samples, RATE, NAMES.stream().map(Channel::named).toList(), events);
  }

  static Path write(Signals data, Path file) {
    Formats.write(data, file, Progress.NONE);
    return file;
  }

  /** Text of a heading, if it is not empty, and so many rows. */
  static Path text(Path file, String heading, int rows, IntFunction<String> row)
      throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(
        file,
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", heading.isEmpty() ? "" : heading + "\n", "\n")));
  }

  /** So many cells of EEG for a sample. */
  static String cells(int sample, int count, String separator) {
    Random random = new Random(31L * sample + 7);
    random.nextInt();
    return IntStream.range(0, count)
        .mapToObj(channel -> Text.fixed(10 * random.nextGaussian(), 2))
        .collect(Collectors.joining(separator));
  }

  static ReadSettings settings(String trigger, int mask, String labelColumn) {
    return new ReadSettings(0, "", "", trigger, "", List.of(), null, null, labelColumn, mask, "");
  }

  static ReadSettings events(Path table, String onsetColumn) {
    return new ReadSettings(0, "", "", "", "", List.of(), null, table, "", 0, onsetColumn);
  }

  static List<String> eeg(Signals data) {
    return data.channels().stream()
        .filter(channel -> channel.type() == ChannelType.EEG)
        .map(Channel::name)
        .toList();
  }

  /** The trials that a study of this input has, unfiltered. */
  static TrialTable trials(Path input, ReadSettings settings, String classes, Progress progress) {
    return Loading.load(
            Sources.find(List.of(input), settings, "", progress),
            ClassMap.parse(classes),
            Preprocessing.DEFAULT.with(Filtering.NONE).with(Resampling.NONE),
            1,
            progress)
        .trials()
        .table();
  }

  static void assertEvents(List<Event> events, Object standard, Object target) {
    assertThat(events).extracting(Event::label).isEqualTo(labels(standard, target));
    assertThat(events.stream().mapToDouble(Event::onsetSeconds).toArray())
        .containsExactly(ONSETS, within(0.004));
  }

  static void assertTrials(TrialTable trials) {
    assertThat(trials.labels()).isEqualTo(labels("standard", "target"));
    assertThat(trials.numbers(TrialTable.ONSET)).containsExactly(ONSETS, within(0.004));
  }
}
