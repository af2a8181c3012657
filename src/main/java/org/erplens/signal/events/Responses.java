package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.data.Event;
import org.erplens.data.EventOrder;
import org.erplens.data.Interval;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.signal.Rejection;
import org.erplens.util.Medians;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Which events are key presses, and when they may come.
 *
 * @param expected for each class that calls for a response, the labels of the right ones
 * @param windowSeconds after a stimulus; null for all the time until the next one
 */
public record Responses(ClassMap expected, @Nullable Interval windowSeconds) {
  public static final Responses NONE = new Responses(ClassMap.AUTOMATIC, null);

  /** The column with the seconds from the stimulus to its response. */
  public static final String REACTION_TIME = "rt";

  /** 1 if the response, or its absence, was the one that the trial's class calls for, else 0. */
  public static final String CORRECT = "correct";

  /** The label of the response. */
  public static final String RESPONSE = "response";

  public static final String UNANSWERED = "without a response";

  /** In place of a class, it names the keys that are never right. */
  private static final String OTHER = "other";

  /** A longer time must be in milliseconds. */
  private static final double MOST_SECONDS = 30;

  public Responses {
    if (windowSeconds != null && (windowSeconds.from() < 0 || windowSeconds.to() > MOST_SECONDS)) {
      throw UserError.of(
          "--response-window "
              + windowSeconds
              + " does not lie between 0 and "
              + Text.number(MOST_SECONDS)
              + " s.",
          "Give seconds, such as 0.2:1.");
    }
  }

  public boolean given() {
    return !expected.isAutomatic();
  }

  public Responses within(@Nullable Interval seconds) {
    return new Responses(expected, seconds);
  }

  /** These responses, with the others' keys or window where they have none. */
  public Responses or(Responses others) {
    return new Responses(
        given() ? expected : others.expected,
        windowSeconds != null ? windowSeconds : others.windowSeconds);
  }

  /** The classes that call for a response. */
  public List<String> classes() {
    return expected.names().stream().filter(name -> !name.equals(OTHER)).toList();
  }

  /** Whether an event is one of the keys that were named. */
  public boolean names(Event event) {
    return !callingFor(event).isEmpty();
  }

  /** The classes for which a key is right. */
  Set<String> callingFor(Event press) {
    Set<String> codes =
        new HashSet<>(
            List.of(
                EventOrder.ownLabel(press),
                press.columns().getOrDefault("value", EventOrder.ownLabel(press))));
    return expected.entries().stream()
        .filter(
            entry ->
                entry.labels().stream()
                    .anyMatch(
                        label -> codes.stream().anyMatch(code -> ClassMap.standsFor(label, code))))
        .map(ClassMap.ClassLabels::name)
        .collect(Collectors.toSet());
  }

  /** The seconds to a trial's response, or NaN. */
  public static double reactionTime(Event trial) {
    double seconds = Text.parse(trial.columns().getOrDefault(REACTION_TIME, ""));
    return seconds > 0 ? seconds : Double.NaN;
  }

  /** The recording with each event moved to its response. One that has none gives no trial. */
  public static Recording lockedTo(Recording labelled) {
    List<Event> events = labelled.events();
    if (!events.isEmpty()
        && events.stream().noneMatch(event -> event.columns().containsKey(REACTION_TIME))) {
      throw UserError.of(
          "The trials are to be locked to their responses, but have no reaction times.",
          "Name the keys with --responses.");
    } else if (Medians.median(
            events.stream().mapToDouble(Responses::reactionTime).filter(Double::isFinite))
        > MOST_SECONDS) {
      throw UserError.of(
          "The column rt seems to be in milliseconds.",
          "Give it in seconds, or name the keys with --responses.");
    }
    return labelled.withEvents(
        events.stream()
            .map(
                event ->
                    Double.isNaN(reactionTime(event))
                        ? Rejection.mark(event, UNANSWERED)
                        : new Event(
                            event.onsetSeconds() + reactionTime(event),
                            event.label(),
                            event.columns()))
            .toList());
  }

  /** Reads {@code target=R1;standard=R2}. Unlike classes, two may share a response. */
  public static Responses parse(String text) {
    List<ClassMap.ClassLabels> entries = new ArrayList<>();
    for (String part : ClassMap.split(text, ';')) {
      if (!part.contains("=")) {
        throw UserError.of(
            "'" + part + "' does not say which class calls for which response.",
            "Write --responses as 'target=R1' or 'standard=R1;target=R2'.");
      }
      entries.addAll(ClassMap.parse(part).entries());
    }
    return new Responses(new ClassMap(entries), null);
  }
}
