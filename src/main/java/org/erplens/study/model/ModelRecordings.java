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
import java.util.stream.Stream;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.io.Unreadable;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Normalization;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.SpanRejection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.Experiment;
import org.erplens.study.prepare.ExperimentSettings;
import org.erplens.study.prepare.Labeller;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StoredPreprocessing;
import org.erplens.util.Text;

/**
 * Cleans recordings as a model's training did, and hands them over uncut. It holds one at a time,
 * or one subject's if the model scales by subject.
 */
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
  private final List<String> faults = new ArrayList<>();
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
    this.settings = input.settings(keepRejected);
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
    boolean bySubject = settings.normalization().bySubject();
    Map<Object, List<Source>> groups =
        sources.stream()
            .collect(
                Collectors.groupingBy(
                    source ->
                        bySubject ? List.of(source.experiment(), source.subject()) : source.place(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<T> results = new ArrayList<>();
    for (List<Source> group : groups.values()) {
      for (Prepared prepared : prepare(group)) {
        try {
          results.add(work.apply(prepared));
        } catch (UserError error) {
          throw error.at(prepared.source().place());
        }
      }
    }
    Unreadable.settle(faults, sources.size(), input.skipUnreadable(), progress);
    events.conclude();
    return results;
  }

  private List<Prepared> prepare(List<Source> group) {
    List<Prepared> runs = group.stream().flatMap(source -> clean(source).stream()).toList();
    try {
      List<Recording> scaled =
          pipeline(settings).scaled(runs.stream().map(Prepared::recording).toList());
      return IntStream.range(0, runs.size())
          .mapToObj(
              run ->
                  new Prepared(
                      runs.get(run).source(),
                      scaled.get(run),
                      settings.normalization() == Normalization.SUBJECT_WHITEN
                          ? runs.get(run).waves()
                          : scaled.get(run).withEvents(runs.get(run).waves().events()),
                      runs.get(run).others(),
                      runs.get(run).settings()))
          .toList();
    } catch (UserError error) {
      throw error.at(group.get(0).place());
    }
  }

  private Optional<Prepared> clean(Source source) {
    progress.checkCancelled();
    Recording raw;
    try {
      raw = read(source);
    } catch (UserError error) {
      faults.add(error.at(source.place()).getMessage());
      return Optional.empty();
    }
    if (!faults.isEmpty() && !input.skipUnreadable()) {
      return Optional.empty();
    }
    try {
      Preprocessing own =
          Experiment.of(source)
              .map(experiment -> ExperimentSettings.settings(experiment, settings, progress))
              .orElse(settings);
      Preprocessing left =
          own.cleaning().equals(StoredPreprocessing.of(raw, source).cleaning())
              ? own.with(Cleaning.DEFAULT)
              : own;
      TrialChoice choice = events.choice(source, Progress.NONE);
      Recording labelled = SpanRejection.apply(labelled(raw, source), raw, choice, left);
      Recording cleaned =
          pipeline(left).unscaled(labelled, SpanRejection.spans(raw, choice.classes())).recording();
      return Optional.of(
          new Prepared(
              source,
              eventsMatter ? selected(cleaned, source) : cleaned,
              cleaned,
              others(raw, labelled, left),
              own));
    } catch (UserError error) {
      throw error.at(source.place());
    }
  }

  private static List<Event> others(Recording raw, Recording labelled, Preprocessing steps) {
    Set<Double> taken =
        labelled.events().stream().map(Event::onsetSeconds).collect(Collectors.toSet());
    return raw.events().stream()
        .filter(event -> !taken.contains(event.onsetSeconds()) && !BadSpans.isBad(event))
        .map(
            event ->
                new Event(
                    event.onsetSeconds() + steps.cleaning().eventShiftSeconds(), event.label()))
        .toList();
  }

  private Recording read(Source source) {
    if (!(input.adapted(source).read(ForwardingProgress.withoutAdvance(progress))
        instanceof Recording raw)) {
      throw UserError.of(
          "It is cut into trials already, and a decoder can slide only over continuous EEG.",
          "Give the recordings, or use predict.");
    }
    settings.cleaning().requireNumbers(raw);
    if (eventsMatter) {
      events.check(raw, source, progress);
    }
    return raw;
  }

  private Recording labelled(Recording raw, Source source) {
    Labeller labeller =
        new Labeller(
            eventsMatter || events.fit(raw, source)
                ? events.choice(source, progress)
                : TrialChoice.of(ClassMap.AUTOMATIC).leniently());
    List<String> classes = input.model().manifest().classes();
    List<String> targets = classes.subList(1, classes.size());
    List<Event> described = new ArrayList<>();
    Map<String, Double> latest = new HashMap<>();
    for (Event event : labeller.label(raw, source).events()) {
      Map<String, String> columns = new LinkedHashMap<>(event.columns());
      // Trials are numbered through all the files, as predict numbers them.
      columns.computeIfPresent(
          LoadedStudy.INDEX, (key, own) -> String.valueOf(offered + Integer.parseInt(own)));
      boolean target = targets.contains(event.label());
      Double previous = latest.get(target ? event.label() : "");
      columns.putIfAbsent(
          TARGET_INTERVAL,
          previous == null || gapBetween(raw, previous, event.onsetSeconds())
              ? ""
              : Text.number(event.onsetSeconds() - previous));
      if (target) {
        latest.put(event.label(), event.onsetSeconds());
        latest.put("", event.onsetSeconds());
      }
      described.add(new Event(event.onsetSeconds(), event.label(), columns));
    }
    offered += labeller.offered();
    return raw.withEvents(described);
  }

  private static boolean gapBetween(Recording recording, double fromSeconds, double toSeconds) {
    return recording.gaps().stream()
        .anyMatch(
            gap -> fromSeconds < gap / recording.rateHz() && gap / recording.rateHz() <= toSeconds);
  }

  private Recording selected(Recording recording, Source source) {
    Selection selection =
        new Selection(
            Stream.concat(
                    Experiment.of(source)
                        .map(experiment -> experiment.choice().selection())
                        .stream(),
                    Stream.of(events.choice().selection()))
                .flatMap(one -> one.conditions().stream())
                .toList());
    if (recording.events().isEmpty() || selection.equals(Selection.ALL)) {
      return recording;
    }
    List<Map<String, String>> rows = new ArrayList<>();
    for (Event event : recording.events()) {
      Map<String, String> row = new HashMap<>(event.columns());
      row.put(TrialTable.LABEL, event.label());
      row.put(TrialTable.ONSET, Text.exact(event.onsetSeconds()));
      rows.add(row);
    }
    return recording.withEvents(
        Arrays.stream(selection.indices(TrialTable.ofRows(rows, List.of())))
            .mapToObj(recording.events()::get)
            .toList());
  }

  private Pipeline pipeline(Preprocessing steps) {
    return new Pipeline(steps, input.threads(), ForwardingProgress.withoutAdvance(progress));
  }
}
