package org.erplens.io.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.junit.jupiter.api.Test;

class DoubtsTest {
  private static List<Event> stimuli(int count, int targetEvery) {
    return IntStream.range(0, count)
        .mapToObj(trial -> new Event(1 + trial, trial % targetEvery == 0 ? "2" : "1"))
        .toList();
  }

  private static List<Event> withCopies(double delaySeconds, String label) {
    return stimuli(20, 5).stream()
        .flatMap(
            event ->
                Stream.of(
                    event,
                    new Event(
                        event.onsetSeconds() + delaySeconds,
                        label.isEmpty() ? event.label() : label)))
        .toList();
  }

  /** Noise of 10 µV on a drift, and a bump of this size 300 ms after each event. */
  private static Recording recording(List<Event> events, double microvolts, long seed) {
    Random random = new Random(seed);
    float[] samples = new float[100 * (events.size() + 2)];
    for (int at = 0; at < samples.length; at++) {
      samples[at] =
          (float)
              (at
                  + 10 * random.nextGaussian()
                  + microvolts * Math.exp(-Math.pow((at % 100 - 30) / 6.0, 2)));
    }
    return new Recording(samples, 100, Channel.numbered(1), events);
  }

  @Test
  void findsWhatNoExperimentDoes() {
    assertThat(TimingChecks.ofTrials(stimuli(20, 5))).isEmpty();
    assertThat(TimingChecks.ofTrials(withCopies(0, "")))
        .singleElement()
        .asString()
        .contains("20 trials", "same onset");
    assertThat(TimingChecks.ofTrials(withCopies(0.008, "")))
        .singleElement()
        .asString()
        .contains("too soon");
    assertThat(TimingChecks.ofTrials(withCopies(0.1, "255")))
        .singleElement()
        .asString()
        .contains("'255'", "100 ms", "end of a trigger pulse");
  }

  @Test
  void aFastSpellerAndAnotherCodeAtTheSameTimeAreNoFault() {
    assertThat(
            TimingChecks.ofTrials(
                stimuli(200, 2).stream()
                    .map(event -> new Event(event.onsetSeconds() / 8, event.label()))
                    .toList()))
        .isEmpty();
    assertThat(TimingChecks.ofRecording(withCopies(0, "trial starts"))).isEmpty();
  }

  @Test
  void comparesTheSubjects() {
    Map<String, Long> usual = Map.of("1", 160L, "2", 40L);
    assertThat(
            CountChecks.of(
                Map.of("a", usual, "b", usual, "c", Map.of("1", 90L, "2", 15L)), "trial"))
        .isEmpty();
    assertThat(
            CountChecks.of(Map.of("a", usual, "b", usual, "c", Map.of("1", 16L, "2", 4L)), "trial"))
        .singleElement()
        .asString()
        .contains("c has 20");
    assertThat(
            CountChecks.of(
                Map.of("a", usual, "b", usual, "c", Map.of("1", 40L, "2", 160L)), "trial"))
        .singleElement()
        .asString()
        .contains("20% for c");
  }

  @Test
  void noticesMostRecordingsWithoutAResponseAndNoneWithOne() {
    List<Event> events = stimuli(150, 5);
    IntFunction<Long> flagged =
        microvolts ->
            LongStream.range(0, 40)
                .filter(
                    seed ->
                        new Doubts()
                            .add("run", "a", recording(events, microvolts, seed))
                            .sentences("event")
                            .toString()
                            .contains("No response"))
                .count();
    // The test lets one in twenty through.
    assertThat(flagged.apply(0)).isGreaterThanOrEqualTo(35);
    assertThat(flagged.apply(5)).isZero();
  }
}
