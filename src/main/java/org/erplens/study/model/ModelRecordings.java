package org.erplens.study.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Dropouts;
import org.erplens.signal.Normalization;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.Experiment;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.PreparedRecording;
import org.erplens.study.prepare.Preparer;
import org.erplens.util.Text;

/** Has recordings prepared as a model's training data were, and hands them over uncut. */
final class ModelRecordings {
  /**
   * One recording on the model's channels and at its rate.
   *
   * @param recording its events are those that are to give trials, named after their classes
   * @param waves the same for an ERP, whose channels must not be mixed by whitening; it has the
   *     events that were not selected too
   * @param others its events that are of no class, such as responses, on the same clock
   * @param settings the model's, with the window of the recording's experiment
   */
  record Prepared(
      Source source,
      Recording recording,
      Recording waves,
      List<Event> others,
      Preprocessing settings) {}

  /** The column with the seconds since the previous target of the run. */
  static final String TARGET_INTERVAL = "tti";

  private final ModelInput input;
  private final ModelEvents events;
  private final Preprocessing settings;
  private final boolean eventsMatter;
  private final Progress progress;

  private final List<TrialTable> selectedFrom = new ArrayList<>();
  private int offered;

  /**
   * Unless events matter, those that do not fit the model's classes keep their labels in silence.
   */
  ModelRecordings(
      ModelInput input,
      TrialChoice choice,
      boolean eventsMatter,
      boolean keepRejected,
      Progress progress) {
    this.input = input;
    this.events = new ModelEvents(input.model().manifest(), choice.keepingBadSpans(keepRejected));
    Preprocessing own = input.settings(keepRejected);
    if (own.epoching().stimulusBaseline()) {
      throw UserError.of(
          "The model's trials lie at the response and take the stimulus's baseline, which a sliding window does not have.",
          "Use predict, or train the model with an ordinary --baseline.");
    }
    this.settings = eventsMatter ? own : own.with(own.epoching().lockedToResponse(false, false));
    this.eventsMatter = eventsMatter;
    this.progress = new MessageLog(progress);
    if (input.rejects()) {
      if (keepRejected) {
        progress.warn(
            "The model's training dropped trials with artifacts. Here every window is decoded, so distrust its output during artifacts.");
      } else {
        progress.note(ModelInput.DROPPING);
      }
    }
  }

  /** Applies the work to each recording in turn. */
  <T> List<T> map(List<Source> sources, Function<Prepared, T> work) {
    List<T> results =
        new Preparer(this::choice, settings, Set.of(), input.skipUnreadable(), progress)
            .mapInTurn(
                sources.stream()
                    .map(
                        source ->
                            Experiment.watched(
                                input.adapted(source), (data, heard) -> check(data, source)))
                    .toList(),
                input.threads(),
                run -> work.apply(prepared(run)));
    events.conclude();
    if (!selectedFrom.isEmpty()) {
      events.choice().selection().doubts(TrialTable.join(selectedFrom)).forEach(progress::warn);
    }
    return results;
  }

  private void check(Signals data, Source source) {
    if (!(data instanceof Recording)) {
      throw UserError.of(
          "It is cut into trials already, and a decoder can slide only over continuous EEG.",
          "Give the recordings, or use predict.");
    } else if (eventsMatter) {
      events.check(data, source, progress);
    }
  }

  private Optional<TrialChoice> choice(Source source, Signals data) {
    return Optional.of(
        eventsMatter || events.fit(data, source)
            ? events.choice(source, progress)
            : TrialChoice.of(ClassMap.AUTOMATIC)
                .leniently()
                .keepingBadSpans(events.choice().keepsBadSpans()));
  }

  private Prepared prepared(PreparedRecording run) {
    List<Event> trials = described(run.recording());
    offered += run.labels().offered();
    Set<Double> taken =
        run.labels().origins().stream().map(Event::onsetSeconds).collect(Collectors.toSet());
    Preprocessing steps = run.pipeline().settings();
    return new Prepared(
        run.source(),
        withGapsAtNan(run).withEvents(eventsMatter ? selected(trials, run.source()) : trials),
        (settings.normalization() == Normalization.SUBJECT_WHITEN
                ? run.unscaled()
                : run.recording())
            .withEvents(trials),
        run.recorded().stream()
            .filter(event -> !taken.contains(event.onsetSeconds()) && !BadSpans.isBad(event))
            .map(
                event ->
                    new Event(
                        event.onsetSeconds() + steps.cleaning().eventShiftSeconds(), event.label()))
            .toList(),
        settings.with(steps.epoching()));
  }

  /**
   * The events with their {@link #TARGET_INTERVAL}, and numbered through all files as predict does.
   */
  private List<Event> described(Recording recording) {
    List<String> classes = input.model().manifest().classes();
    List<String> targets = classes.subList(1, classes.size());
    List<Event> described = new ArrayList<>();
    Map<String, Double> latest = new HashMap<>();
    for (Event event : recording.events()) {
      Map<String, String> columns = new LinkedHashMap<>(event.columns());
      columns.computeIfPresent(
          LoadedStudy.INDEX, (key, own) -> String.valueOf(offered + Integer.parseInt(own)));
      boolean target = targets.contains(event.label());
      Double previous = latest.get(target ? event.label() : "");
      columns.putIfAbsent(
          TARGET_INTERVAL,
          previous == null || gapBetween(recording, previous, event.onsetSeconds())
              ? ""
              : Text.number(event.onsetSeconds() - previous));
      if (target) {
        latest.put(event.label(), event.onsetSeconds());
        latest.put("", event.onsetSeconds());
      }
      described.add(new Event(event.onsetSeconds(), event.label(), columns));
    }
    return described;
  }

  private List<Event> selected(List<Event> trials, Source source) {
    Selection asked = events.choice().selection();
    Selection selection =
        Experiment.of(source)
            .map(experiment -> experiment.choice().selection().and(asked))
            .orElse(asked);
    if (trials.isEmpty() || selection.equals(Selection.ALL)) {
      return trials;
    }
    TrialTable table = TrialTable.ofRows(trials.stream().map(Event::row).toList(), List.of());
    selectedFrom.add(table);
    return Arrays.stream(selection.indices(table)).mapToObj(trials::get).toList();
  }

  /** No window is to be decoded from the line that bridges missing samples. */
  private static Recording withGapsAtNan(PreparedRecording run) {
    Recording own = run.recording();
    List<Integer> gaps = new ArrayList<>(own.gaps());
    for (Event span : run.recorded()) {
      if (span.label().equals(Dropouts.NAN_SPAN)) {
        IntStream.rangeClosed(
                (int) (span.onsetSeconds() * own.rateHz()),
                (int) Math.ceil((span.onsetSeconds() + span.durationSeconds()) * own.rateHz()))
            .forEach(gaps::add);
      }
    }
    return new Recording(
        own.samples(), own.rateHz(), own.channels(), own.events(), gaps, own.history());
  }

  private static boolean gapBetween(Recording recording, double fromSeconds, double toSeconds) {
    return recording.gaps().stream()
        .anyMatch(
            gap -> fromSeconds < gap / recording.rateHz() && gap / recording.rateHz() <= toSeconds);
  }
}
