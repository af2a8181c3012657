package org.erplens.io.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.BadSpans;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.util.Text;

/** Looks at the trials of a study as a researcher would, and says what seems wrong with them. */
public final class Doubts {
  /** What each doubt starts with, by which a report knows to show it first. */
  public static final String LEAD = "Check the events. ";

  private static final int MOST_RUNS_NAMED = 3;

  private final Map<String, List<String>> timing = new LinkedHashMap<>();
  private final Map<String, Map<String, Long>> counts = new LinkedHashMap<>();
  private final Map<String, EvokedResponse> responses = new LinkedHashMap<>();

  /** A sentence for each doubt about trials. */
  public static List<String> about(Trials trials) {
    return new Doubts().add(trials).sentences("trial");
  }

  /** Adds all the events of a recording, none of which has a class yet. */
  public Doubts add(String name, String subject, Recording recording) {
    List<Event> events =
        recording.events().stream().filter(event -> !BadSpans.isRemark(event)).toList();
    timing.put(name, TimingChecks.ofRecording(events));
    count(subject, events.stream().map(Event::label));
    responses.computeIfAbsent(subject, absent -> new EvokedResponse()).add(recording, events);
    return this;
  }

  public Doubts add(Trials trials) {
    TrialTable table = trials.table();
    double[] onsets = table.numbers(TrialTable.ONSET);
    Map<String, List<Event>> runs = new LinkedHashMap<>();
    boolean oneRun =
        Stream.of(TrialTable.EXPERIMENT, TrialTable.SESSION, TrialTable.RUN)
            .allMatch(column -> table.groups(column).size() == 1);
    for (int trial = 0; trial < onsets.length; trial++) {
      int row = trial;
      String run =
          Stream.of(TrialTable.EXPERIMENT, TrialTable.SUBJECT, TrialTable.SESSION, TrialTable.RUN)
              .filter(
                  column ->
                      !table.column(column).get(row).isEmpty()
                          && (!oneRun || column.equals(TrialTable.SUBJECT)))
              .map(column -> column + " " + table.column(column).get(row))
              .collect(Collectors.joining(", "));
      if (Double.isFinite(onsets[trial])) {
        runs.computeIfAbsent(run, absent -> new ArrayList<>())
            .add(new Event(onsets[trial], table.labels().get(trial)));
      }
    }
    runs.forEach((run, events) -> timing.put(run, TimingChecks.ofTrials(events)));
    // Experiments differ in their counts by design.
    boolean comparable = table.groups(TrialTable.EXPERIMENT).size() == 1;
    table
        .groups(TrialTable.SUBJECT)
        .forEach(
            (subject, own) -> {
              if (comparable) {
                count(subject, Arrays.stream(own).mapToObj(table.labels()::get));
              }
              if (trials instanceof Epochs epochs) {
                responses.computeIfAbsent(subject, absent -> new EvokedResponse()).add(epochs, own);
              }
            });
    return this;
  }

  /** Takes in what was added to another. */
  public Doubts add(Doubts other) {
    other.timing.forEach(
        (run, found) ->
            timing.merge(
                run,
                found,
                (own, theirs) -> Stream.concat(own.stream(), theirs.stream()).toList()));
    other.counts.forEach(
        (subject, own) ->
            own.forEach(
                (label, count) ->
                    counts
                        .computeIfAbsent(subject, absent -> new HashMap<>())
                        .merge(label, count, Long::sum)));
    other.responses.forEach(
        (subject, response) ->
            responses.computeIfAbsent(subject, absent -> new EvokedResponse()).add(response));
    return this;
  }

  /** The doubts, with what was counted called by this noun. */
  public List<String> sentences(String noun) {
    List<String> doubtful =
        timing.keySet().stream()
            .filter(run -> !timing.getOrDefault(run, List.of()).isEmpty())
            .toList();
    List<String> sentences = new ArrayList<>();
    doubtful.stream()
        .limit(MOST_RUNS_NAMED)
        .forEach(
            run ->
                timing
                    .getOrDefault(run, List.of())
                    .forEach(doubt -> sentences.add("In " + run + ": " + doubt)));
    if (doubtful.size() > MOST_RUNS_NAMED) {
      sentences.add(
          "The timing is also in doubt in "
              + Text.count(doubtful.size() - MOST_RUNS_NAMED, "more run")
              + ". info --output draws the events of each.");
    }
    sentences.addAll(CountChecks.of(counts, noun));
    sentences.addAll(EvokedResponse.doubts(responses));
    return sentences.stream().map(sentence -> LEAD + sentence).toList();
  }

  private void count(String subject, Stream<String> labels) {
    Map<String, Long> own = counts.computeIfAbsent(subject, absent -> new HashMap<>());
    labels.forEach(label -> own.merge(label, 1L, Long::sum));
  }
}
