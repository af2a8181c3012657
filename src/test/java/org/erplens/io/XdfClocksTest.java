package org.erplens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams as the Lab Streaming Layer really delivers them. */
class XdfClocksTest {
  @TempDir Path folder;
  private final MessageLog log = new MessageLog(Progress.NONE);

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private int streams;

  private void chunk(int tag, byte[] content) {
    file.writeBytes(
        ByteBuffer.allocate(11)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 4)
            .putInt(content.length + 6)
            .putShort((short) tag)
            .putInt(streams)
            .array());
    file.writeBytes(content);
  }

  /** A stream of floats, of which only the first channel is filled. */
  private void stream(
      String type,
      int channels,
      int rateHz,
      String synchronization,
      double[] stamps,
      double[] values) {
    streams++;
    chunk(
        2,
        ("<info><name>"
                + type
                + "</name><type>"
                + type
                + "</type><channel_count>"
                + channels
                + "</channel_count><nominal_srate>"
                + rateHz
                + "</nominal_srate><channel_format>float32</channel_format><desc><synchronization>"
                + synchronization
                + "</synchronization></desc></info>")
            .getBytes(StandardCharsets.UTF_8));
    ByteBuffer samples =
        ByteBuffer.allocate(5 + stamps.length * (9 + 4 * channels))
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 4)
            .putInt(stamps.length);
    for (int at = 0; at < stamps.length; at++) {
      samples
          .put((byte) 8)
          .putDouble(stamps[at])
          .putFloat((float) values[at])
          .put(new byte[4 * channels - 4]);
    }
    chunk(3, samples.array());
  }

  private void eeg(String synchronization, IntToDoubleFunction stamp) {
    stream(
        "EEG",
        1,
        128,
        synchronization,
        IntStream.range(0, Oddball.LENGTH).mapToDouble(stamp).toArray(),
        Oddball.noise(1, 10));
  }

  private void markers(int rateHz, DoubleUnaryOperator stamp) {
    stream(
        "Markers",
        1,
        rateHz,
        "",
        Arrays.stream(Oddball.ONSETS).map(stamp).toArray(),
        Oddball.labels(1, 2).stream().mapToDouble(Double::parseDouble).toArray());
  }

  private Recording read() throws IOException {
    Path path = Files.writeString(folder.resolve("run.xdf"), "XDF:");
    return Samples.recording(Files.write(path, file.toByteArray(), StandardOpenOption.APPEND), log);
  }

  @Test
  void subtractsTheLagThatAStreamStates() throws IOException {
    eeg("<offset_mean>0.05</offset_mean>", at -> 100.05 + at / 128.0);
    markers(0, onset -> 100 + onset);
    Oddball.assertEvents(read().events(), 1, 2);
  }

  @Test
  void leavesTheStampsOfAStreamThatDropsSamplesAsTheyAre() throws IOException {
    // Every 64th sample of the first half is missing, which no line fits.
    IntToDoubleFunction stamp = at -> (at + Math.min(at, 1536) / 64) / 128.0;
    eeg("<can_drop_samples>true</can_drop_samples>", stamp);
    markers(0, onset -> stamp.applyAsDouble((int) (128 * onset)));
    Oddball.assertEvents(read().events(), 1, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1000})
  void eachSampleOfASparseStreamIsAMarkerWhateverItsRate(int rateHz) throws IOException {
    eeg("", at -> at / 128.0);
    markers(rateHz, onset -> onset);
    Oddball.assertEvents(read().events(), 1, 2);
  }

  @Test
  void aDenseStreamIsATriggerLine() throws IOException {
    eeg("", at -> at / 128.0);
    stream(
        "Trigger",
        1,
        128,
        "",
        IntStream.range(0, Oddball.LENGTH).mapToDouble(at -> at / 128.0).toArray(),
        Oddball.line(65280, 65281, 65282, 3));
    Oddball.assertEvents(read().events(), 1, 2);
  }

  @Test
  void placesMarkersByTheirOrderWhenTheClockJumpsBack() throws IOException {
    eeg("", at -> at / 128.0 - (at < 11.5 * 128 ? 0 : 3));
    markers(0, onset -> onset - (onset < 11.5 ? 0 : 3));
    Oddball.assertEvents(read().events(), 1, 2);
    assertThat(log.warnings()).singleElement().asString().contains("jumps back by 3.000 s");
  }

  @Test
  void findsLostPacketsAmidJitter() throws IOException {
    double[] jitter = new Random(4).doubles(256, -0.025, 0.025).toArray();
    eeg("", at -> (at + (at < 1080 ? 0 : at < 1980 ? 12 : 24)) / 128.0 + jitter[at / 12]);
    markers(0, onset -> onset + (onset < 8.4 ? 0 : onset < 15.4 ? 12 : 24) / 128.0);
    Recording recording = read();
    assertThat(recording.gaps()).containsExactly(1080, 1980);
    assertThat(recording.events().stream().mapToDouble(Event::onsetSeconds).toArray())
        .containsExactly(Oddball.ONSETS, within(0.015));
    assertThat(log.warnings()).singleElement().asString().contains("missing, in 2 gaps");
  }

  @Test
  void refusesMarkersOnAnotherClock() {
    eeg("", at -> at / 128.0);
    markers(0, onset -> 1.6e9 + onset);
    assertThatThrownBy(this::read)
        .isInstanceOf(UserError.class)
        .hasMessageContaining("different clocks");
  }

  @Test
  void passesOverAVideo() throws IOException {
    stream("VideoRaw", 4800, 1, "", new double[] {1, 2}, new double[2]);
    eeg("", at -> at / 128.0);
    markers(0, onset -> onset);
    Oddball.assertEvents(read().events(), 1, 2);
    assertThat(log.warnings()).isEmpty();
  }
}
