package org.erplens.study.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.TrialTable;
import org.erplens.signal.events.ClassMap;
import org.erplens.stats.TimeLines;

/** Finds the events of a recording that are responses, where the user has not named them. */
final class ResponseEvents {
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i).*(respon|button|press|click|answer).*|(.*[^a-z])?(resp|key|rt|r ?\\s*\\d+)([^a-z].*)?");

  /** What is named like a stimulus is one, however much its delay varies. */
  private static final Pattern SHOWN =
      Pattern.compile("(?i).*(tone|beep|sound|flash|probe|mask|cue|feedback|distract).*");

  /** No one answers sooner, and what comes later answers nothing. */
  private static final Interval LATENCY_SECONDS = new Interval(0.1, 3);

  /** In a fast sequence the answer comes after further stimuli. */
  private static final double LEAST_WAIT_SECONDS = 1;

  /**
   * A computer's events keep their distance from a stimulus to within a frame or two; people do
   * not.
   */
  private static final double LEAST_SPREAD_SECONDS = 0.035;

  private static final int FEWEST_EVENTS = 5;
  private static final double MOSTLY = 0.7;

  private final double[] stimuli;
  private final List<String> labels;
  private final List<Event> responses;
  private final List<Event> all;

  /**
   * @param trials those of this recording
   * @param classes their events are no responses, even those that gave no trial
   */
  ResponseEvents(List<Event> events, TrialTable trials, ClassMap classes) {
    TrialTable ordered =
        trials.select(
            new TimeLines(trials, 1).inOrder(IntStream.range(0, trials.size()).toArray()));
    stimuli = ordered.numbers(TrialTable.ONSET);
    labels = ordered.labels();
    all = events;
    Set<String> stimulusLabels =
        events.stream()
            .filter(event -> isAtStimulus(event.onsetSeconds()))
            .map(Event::label)
            .collect(Collectors.toSet());
    responses =
        events.stream()
            .filter(event -> !BadSpans.isRemark(event) && !isAtStimulus(event.onsetSeconds()))
            .collect(Collectors.groupingBy(Event::label))
            .entrySet()
            .stream()
            .filter(
                kind ->
                    classes.classOf(kind.getKey()).isEmpty()
                        && !stimulusLabels.contains(kind.getKey()))
            .filter(
                kind ->
                    NAMED.matcher(kind.getKey()).matches()
                        || (!SHOWN.matcher(kind.getKey()).matches()
                            && behaveAsResponses(kind.getValue())))
            .flatMap(kind -> kind.getValue().stream())
            .sorted(Comparator.comparingDouble(Event::onsetSeconds).thenComparing(Event::label))
            .toList();
  }

  /** The events that are neither responses nor remarks. */
  Stream<Event> others() {
    Set<String> keys = responses.stream().map(Event::label).collect(Collectors.toSet());
    return all.stream().filter(event -> !BadSpans.isRemark(event) && !keys.contains(event.label()));
  }

  /** The first response to the stimulus at this time. */
  Optional<Event> after(double onsetSeconds) {
    double wait =
        Math.min(
            LATENCY_SECONDS.to(),
            Math.max(LEAST_WAIT_SECONDS, at(following(onsetSeconds)) - onsetSeconds));
    return responses.stream()
        .dropWhile(event -> event.onsetSeconds() < onsetSeconds + LATENCY_SECONDS.from())
        .findFirst()
        .filter(event -> event.onsetSeconds() < onsetSeconds + wait);
  }

  /**
   * Responses come between two stimuli, at a varying distance from both. Stimuli of no class come
   * when the next one is due, and cues and offsets at a distance that is fixed for each class.
   */
  private boolean behaveAsResponses(List<Event> kind) {
    double usualInterval =
        StatUtils.percentile(
            IntStream.range(1, stimuli.length)
                .mapToDouble(at -> stimuli[at] - stimuli[at - 1])
                .toArray(),
            10);
    double[] between =
        kind.stream()
            .mapToDouble(Event::onsetSeconds)
            .filter(
                onset ->
                    LATENCY_SECONDS.contains(sinceStimulus(onset))
                        && sinceStimulus(onset) < 0.85 * usualInterval)
            .toArray();
    return between.length >= Math.max(FEWEST_EVENTS, MOSTLY * kind.size())
        && Arrays.stream(between)
            .boxed()
            .collect(Collectors.groupingBy(onset -> labels.get(following(onset) - 1)))
            .values()
            .stream()
            .anyMatch(
                own ->
                    spread(own.stream().mapToDouble(this::sinceStimulus)) >= LEAST_SPREAD_SECONDS)
        && spread(Arrays.stream(between).map(onset -> at(following(onset)) - onset))
            >= LEAST_SPREAD_SECONDS;
  }

  private boolean isAtStimulus(double onsetSeconds) {
    return sinceStimulus(onsetSeconds + 1e-4) < 2e-4;
  }

  private double sinceStimulus(double onsetSeconds) {
    return onsetSeconds - at(following(onsetSeconds) - 1);
  }

  /** The place of the first stimulus after a time. */
  private int following(double seconds) {
    int found = Arrays.binarySearch(stimuli, Math.nextUp(seconds));
    return found >= 0 ? found : -found - 1;
  }

  private double at(int place) {
    return place < 0
        ? Double.NEGATIVE_INFINITY
        : place < stimuli.length ? stimuli[place] : Double.POSITIVE_INFINITY;
  }

  /** The range of the middle 80%. */
  private static double spread(DoubleStream seconds) {
    double[] values = seconds.filter(Double::isFinite).toArray();
    return StatUtils.percentile(values, 90) - StatUtils.percentile(values, 10);
  }
}
