package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Event;
import org.erplens.data.EventOrder;
import org.erplens.data.Interval;
import org.erplens.data.Recording;
import org.erplens.signal.Segments;
import org.erplens.util.Medians;
import org.erplens.util.Text;

/** Gives each key press of a recording to the stimulus that it answers. */
public final class Answers {
  /** No one reacts sooner, and what comes later is no reaction. */
  private static final Interval POSSIBLE_SECONDS = new Interval(0.1, 10);

  /** If stimuli come faster, many responses come after the next one. */
  private static final double FAST_SECONDS = 0.6;

  private static final double USUAL_SECONDS = 0.4;

  private final Responses responses;
  private final List<Event> trials;
  private final List<Event> keys;
  private final Segments segments;
  private final double rateHz;

  /** The trials and then the other stimuli. */
  private final List<Event> stimuli;

  private final NavigableMap<Double, List<Integer>> byOnset = new TreeMap<>();
  private final Map<Integer, Event> answers = new HashMap<>();

  /** Takes the trials labelled by class. */
  public Answers(List<Event> trials, OtherEvents others, Responses responses, Recording recording) {
    this.responses = responses;
    this.trials = trials;
    keys = others.keys();
    segments = new Segments(recording);
    rateHz = recording.rateHz();
    stimuli = Stream.concat(trials.stream(), others.stimuli().stream()).toList();
    IntStream.range(0, stimuli.size())
        .forEach(
            place ->
                byOnset
                    .computeIfAbsent(stimuli.get(place).onsetSeconds(), onset -> new ArrayList<>())
                    .add(place));
    double usual = usualReactionTime();
    // Right answers come first, or a stray press could take a target from its hit.
    List<Event> wrong =
        keys.stream()
            .filter(key -> responses.windowSeconds() == null || !give(key, calling(key), usual))
            .toList();
    wrong.forEach(key -> give(key, candidates(key), usual));
  }

  /** The trials with the columns of {@link Responses}. */
  public List<Event> described() {
    return IntStream.range(0, trials.size())
        .mapToObj(
            place -> {
              Event trial = trials.get(place);
              Event key = answers.get(place);
              boolean correct =
                  key == null
                      ? !responses.expected().names().contains(trial.label())
                      : responses.callingFor(key).contains(trial.label());
              return trial
                  .with(Responses.REACTION_TIME, key == null ? "" : Text.number(delay(place, key)))
                  .with(Responses.RESPONSE, key == null ? "" : EventOrder.ownLabel(key))
                  .with(Responses.CORRECT, correct ? "1" : "0");
            })
        .toList();
  }

  public KeyCount count() {
    int toTrials = (int) answers.keySet().stream().filter(place -> place < trials.size()).count();
    return new KeyCount(toTrials, answers.size() - toTrials, keys.size() - answers.size());
  }

  /** What suggests that responses went to the wrong stimuli. */
  public List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    String remedy =
        " Say how long after its stimulus a response may come, as in --response-window 0.2:1.";
    Double[] onsets = byOnset.keySet().toArray(Double[]::new);
    if (answers.entrySet().stream()
        .anyMatch(
            answer ->
                answer.getKey() < trials.size()
                    && !POSSIBLE_SECONDS.contains(
                        delay(answer.getKey(), answer.getValue()) + 1e-9))) {
      doubts.add(
          "Some reaction times are impossible: under 0.1 s or over 10 s. Those responses may belong to another stimulus."
              + remedy);
    } else if (responses.windowSeconds() == null
        && !answers.isEmpty()
        && Medians.median(
                IntStream.range(1, onsets.length).mapToDouble(at -> onsets[at] - onsets[at - 1]))
            < FAST_SECONDS) {
      doubts.add(
          "Stimuli come faster than people respond, but each response was given to the last of them, so the reaction times may be wrong."
              + remedy);
    }
    if (count().toOthers() > count().toTrials()) {
      doubts.add(
          "Most responses follow another event, which is of no class, and count for no trial."
              + remedy);
    }
    return doubts;
  }

  /** Of the presses that only one stimulus can have called for. */
  private double usualReactionTime() {
    double median =
        Medians.median(
            keys.stream()
                .flatMapToDouble(
                    key ->
                        calling(key).size() == 1
                            ? DoubleStream.of(delay(calling(key).get(0), key))
                            : DoubleStream.empty()));
    return Double.isNaN(median) ? USUAL_SECONDS : median;
  }

  /** To the unanswered stimulus for which the press comes nearest to the usual time. */
  private boolean give(Event key, List<Integer> among, double usualSeconds) {
    Optional<Integer> best =
        among.stream()
            .filter(place -> !answers.containsKey(place))
            .min(Comparator.comparingDouble(place -> Math.abs(delay(place, key) - usualSeconds)));
    best.ifPresent(place -> answers.put(place, key));
    return best.isPresent();
  }

  private List<Integer> calling(Event key) {
    Set<String> classes = responses.callingFor(key);
    return candidates(key).stream()
        .filter(place -> place < trials.size() && classes.contains(trials.get(place).label()))
        .toList();
  }

  /** The stimuli that a press may answer. The time across a gap is unknown. */
  private List<Integer> candidates(Event key) {
    double time = key.onsetSeconds();
    Interval window = responses.windowSeconds();
    Stream<List<Integer>> near =
        window == null
            ? Stream.ofNullable(byOnset.lowerEntry(time)).map(Map.Entry::getValue)
            : byOnset
                .subMap(time - window.to() - 1e-9, Math.min(time, time - window.from() + 1e-9))
                .values()
                .stream();
    return near.flatMap(List::stream)
        .filter(
            place ->
                segments.at(stimuli.get(place).onsetSeconds() * rateHz)
                    == segments.at(time * rateHz))
        .toList();
  }

  private double delay(int place, Event key) {
    return key.onsetSeconds() - stimuli.get(place).onsetSeconds();
  }
}
