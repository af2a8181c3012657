package org.erplens.signal.events;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.signal.Segments;
import org.erplens.util.Text;

/** Derives reaction time and correctness from the events that are button presses. */
public final class Responses {
  /** Seconds from the stimulus to the first response, if that came before the next stimulus. */
  public static final String REACTION_TIME = "rt";

  /** 1 if the response, or its absence, was the one that the trial's class calls for, else 0. */
  public static final String CORRECT = "correct";

  /** The label of the response. */
  public static final String RESPONSE = "response";

  private Responses() {}

  /**
   * The stimuli with the three columns added.
   *
   * @param stimuli labelled by class, in order of onset
   * @param expected for each class that calls for a response, the labels of the right ones
   */
  public static List<Event> derive(List<Event> stimuli, Recording recording, ClassMap expected) {
    List<Event> presses =
        recording.events().stream().filter(event -> isResponse(event, expected)).toList();
    Segments segments = new Segments(recording);
    List<Event> derived = new ArrayList<>();
    int next = 0;
    for (int index = 0; index < stimuli.size(); index++) {
      Event stimulus = stimuli.get(index);
      double onset = stimulus.onsetSeconds();
      while (next < presses.size() && presses.get(next).onsetSeconds() <= onset) {
        next++;
      }
      // The time across a gap is unknown.
      double limit = segments.end(segments.at(onset * recording.rateHz())) / recording.rateHz();
      if (index + 1 < stimuli.size()) {
        limit = Math.min(limit, stimuli.get(index + 1).onsetSeconds());
      }
      Map<String, String> columns = new LinkedHashMap<>(stimulus.columns());
      boolean correct = !expected.names().contains(stimulus.label());
      columns.put(REACTION_TIME, "");
      columns.put(RESPONSE, "");
      if (next < presses.size() && presses.get(next).onsetSeconds() < limit) {
        Event press = presses.get(next);
        columns.put(REACTION_TIME, Text.number(press.onsetSeconds() - onset));
        columns.put(RESPONSE, press.label());
        correct = callsFor(expected, press).anyMatch(stimulus.label()::equals);
      }
      columns.put(CORRECT, correct ? "1" : "0");
      derived.add(new Event(onset, stimulus.label(), columns));
    }
    return derived;
  }

  public static boolean isResponse(Event event, ClassMap expected) {
    return callsFor(expected, event).findAny().isPresent();
  }

  private static Stream<String> callsFor(ClassMap expected, Event press) {
    String code = press.columns().getOrDefault("value", press.label());
    return expected.entries().stream()
        .filter(
            entry ->
                entry.labels().stream()
                    .anyMatch(
                        label ->
                            ClassMap.standsFor(label, press.label())
                                || ClassMap.standsFor(label, code)))
        .map(ClassMap.ClassLabels::name);
  }

  /** Reads {@code target=R1;standard=R2}. Unlike classes, two may share a response. */
  public static ClassMap parse(String text) {
    List<ClassMap.ClassLabels> entries = new ArrayList<>();
    for (String part : ClassMap.split(text, ';')) {
      if (!part.contains("=")) {
        throw UserError.of(
            "'" + part + "' does not say which class calls for which response.",
            "Write --responses as 'target=R1' or 'standard=R1;target=R2'.");
      }
      entries.addAll(ClassMap.parse(part).entries());
    }
    return new ClassMap(entries);
  }
}
