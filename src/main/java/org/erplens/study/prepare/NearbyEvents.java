package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.explain.check.Responding;
import org.erplens.explain.check.Timing;
import org.erplens.signal.OverlapModel;
import org.erplens.signal.OverlapModel.Term;
import org.jspecify.annotations.Nullable;

/** What else happens around the trials of one recording: responses and further stimuli. */
final class NearbyEvents {
  /** Events that are closer than this are marks of one stimulus. */
  private static final double SAME_SECONDS = 0.05;

  private static final Interval AROUND_RESPONSE = new Interval(-0.4, 0.4);
  private static final Interval AFTER_STIMULUS = new Interval(0, 0.8);
  private static final String RESPONSE = "response to ";
  private static final String STIMULUS = "stimulus ";

  /** With fewer events, a kind's waveform would be mostly noise. */
  private static final int FEWEST = 5;

  /** A larger model would take many seconds for each recording. */
  private static final int MOST_UNKNOWNS = 3000;

  private final TrialTable trials;

  /** The kind of each stimulus by its onset; empty for those of the trials. */
  private final NavigableMap<Double, String> stimuli = new TreeMap<>();

  private Set<String> modelled = Set.of();

  /** Takes all of the recording's events that are no responses, with those of the trials. */
  NearbyEvents(TrialTable trials, List<Event> events) {
    this.trials = trials;
    events.forEach(event -> stimuli.put(event.onsetSeconds(), STIMULUS + event.label()));
    for (double onset : trials.numbers(TrialTable.ONSET)) {
      stimuli.subMap(onset - SAME_SECONDS, onset + SAME_SECONDS).replaceAll((time, kind) -> "");
    }
  }

  TrialTable trials() {
    return trials;
  }

  /** Null if there are only trials, or if the timing cannot separate them from the responses. */
  @Nullable OverlapModel model(
      Recording recording, double[] onsets, Interval window, Progress progress) {
    Map<String, List<Term>> kinds = new TreeMap<>();
    Consumer<Term> add =
        term -> kinds.computeIfAbsent(term.kind(), kind -> new ArrayList<>()).add(term);
    stimuli.forEach((onset, kind) -> add.accept(new Term(kind, onset, 1)));
    double[] delays = Responding.reactionTimes(trials);
    List<String> labels = trials.labels();
    List<Term> own = new ArrayList<>();
    for (int trial = 0; trial < onsets.length; trial++) {
      own.add(new Term(labels.get(trial), onsets[trial], 1));
      String kind = delays[trial] > 0 ? RESPONSE + labels.get(trial) : "";
      add.accept(new Term(kind, onsets[trial] + delays[trial], 1));
    }
    kinds.remove("");
    kinds.values().removeIf(terms -> terms.size() < FEWEST);
    Function<String, Interval> windows =
        kind ->
            labels.contains(kind)
                ? window
                : kind.startsWith(RESPONSE) ? AROUND_RESPONSE : AFTER_STIMULUS;
    double samples = (window.to() - window.from()) * recording.rateHz();
    double room = MOST_UNKNOWNS / samples - Set.copyOf(labels).size();
    kinds.keySet().removeIf(kind -> kind.startsWith(STIMULUS) && kinds.size() > room);
    while (!kinds.isEmpty() && kinds.size() <= room) {
      List<Term> terms = new ArrayList<>(own);
      kinds.values().forEach(terms::addAll);
      OverlapModel model = new OverlapModel(recording, terms, windows, new BitSet(), progress);
      List<String> lost = model.inseparable();
      // A cue or an offset at a fixed distance is part of the trial, and must not spoil the rest.
      if (!kinds.keySet().removeIf(kind -> kind.startsWith(STIMULUS) && lost.contains(kind))) {
        modelled = kinds.keySet();
        return lost.isEmpty() ? model : null;
      }
    }
    return null;
  }

  /** The trials with the {@link Timing#COLUMNS}, as of the last {@link #model}. */
  TrialTable described() {
    double[] onsets = trials.numbers(TrialTable.ONSET);
    Function<DoubleFunction<Object>, List<String>> column =
        cell -> Arrays.stream(onsets).mapToObj(cell).map(String::valueOf).toList();
    DoubleUnaryOperator last = at -> known(stimuli.floorKey(at - SAME_SECONDS));
    DoubleUnaryOperator next = at -> known(stimuli.ceilingKey(at + SAME_SECONDS));
    DoubleFunction<String> kind = at -> stimuli.getOrDefault(next.applyAsDouble(at), "");
    return trials
        .withColumn(Timing.PAUSE, column.apply(at -> at - last.applyAsDouble(at)))
        .withColumn(Timing.NEXT, column.apply(at -> next.applyAsDouble(at) - at))
        .withColumn(Timing.KIND, column.apply(kind::apply))
        .withColumn(Timing.MODELLED, column.apply(at -> modelled.contains(kind.apply(at))));
  }

  private static double known(@Nullable Double seconds) {
    return seconds == null ? Double.NaN : seconds;
  }
}
