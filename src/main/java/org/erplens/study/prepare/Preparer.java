package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.erplens.data.Attribution;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.FiniteSamples;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.io.Unreadable;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.signal.Cleaned;
import org.erplens.signal.Cut;
import org.erplens.signal.Decibels;
import org.erplens.signal.Dropouts;
import org.erplens.signal.EventShift;
import org.erplens.signal.Filtering;
import org.erplens.signal.Findings;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.SuperletSettings;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.SpanRejection;
import org.erplens.signal.events.TrialChoice;
import org.jspecify.annotations.Nullable;

/**
 * The one way from files to cleaned data. It reads each with its marks, allows for what its history
 * says was done, labels, checks and cleans it. A thread holds one file at a time, or one subject's
 * if they are scaled together.
 */
public final class Preparer {

  /** What the trials must carry beyond their samples. */
  public enum Extra {
    /** The signal around them, for {@link LoadedStudy#movable}. */
    SIGNAL,
    /** A longer and more gently filtered copy, for {@link LoadedStudy#controls}. */
    CONTROLS
  }

  private final BiFunction<Source, Signals, Optional<TrialChoice>> choices;
  private final Preprocessing settings;
  private final Set<Extra> extras;
  private final boolean skipUnreadable;
  private final Progress progress;
  private final Map<String, String> unreadable = new ConcurrentHashMap<>();
  private final FileChecks checks = new FileChecks();

  /**
   * For one pass over some files.
   *
   * @param choices the trials to take from a file; empty if its events are to stay as they are
   */
  public Preparer(
      BiFunction<Source, Signals, Optional<TrialChoice>> choices,
      Preprocessing settings,
      Set<Extra> extras,
      boolean skipUnreadable,
      Progress progress) {
    this.choices = choices;
    this.settings = settings;
    this.extras = extras;
    this.skipUnreadable = skipUnreadable;
    this.progress = progress;
  }

  /** Does some work on each readable file, several at once, and keeps only the results. */
  <T> List<T> map(
      List<Source> sources,
      int threads,
      Function<PreparedRecording, T> ofRecording,
      Function<Part, T> ofTrials) {
    List<List<Source>> jobs = jobs(sources);
    int inner = Math.max(1, Workers.resolve(threads) / jobs.size());
    AtomicInteger done = new AtomicInteger();
    progress.advance("Reading", 0, sources.size());
    return settled(
        sources,
        () ->
            Workers.map(
                threads,
                jobs.size(),
                job -> {
                  List<T> results = together(jobs.get(job), inner, ofRecording, ofTrials);
                  progress.advance("Reading", done.addAndGet(jobs.get(job).size()), sources.size());
                  return results;
                }));
  }

  /** Does some work on each readable recording in turn. Trials are refused. */
  public <T> List<T> mapInTurn(
      List<Source> sources, int threads, Function<PreparedRecording, T> work) {
    Function<Part, T> refusal =
        part -> {
          throw UserError.of(
              "It is cut into trials already, and continuous EEG is needed here.",
              "Give the recording.");
        };
    return settled(
        sources,
        () -> jobs(sources).stream().map(job -> together(job, threads, work, refusal)).toList());
  }

  /** A scale that belongs to a subject needs all its runs; otherwise each file is a job. */
  private List<List<Source>> jobs(List<Source> sources) {
    Map<Object, List<Source>> jobs = new LinkedHashMap<>();
    for (Source source : sources) {
      Object job =
          settings.normalization().bySubject()
              ? List.of(source.experiment(), source.subject())
              : jobs.size();
      jobs.computeIfAbsent(job, key -> new ArrayList<>()).add(source);
    }
    return List.copyOf(jobs.values());
  }

  private <T> List<T> settled(List<Source> sources, Supplier<List<List<T>>> work) {
    List<List<T>> results;
    try {
      results = work.get();
    } finally {
      checks.tell(sources, progress);
    }
    Unreadable.settle(
        sources.stream()
            .map(source -> unreadable.get(source.place()))
            .filter(Objects::nonNull)
            .toList(),
        sources.size(),
        skipUnreadable,
        progress);
    return results.stream().flatMap(List::stream).toList();
  }

  private <T> List<T> together(
      List<Source> sources,
      int threads,
      Function<PreparedRecording, T> ofRecording,
      Function<Part, T> ofTrials) {
    List<T> results = new ArrayList<>();
    List<PreparedRecording> runs = new ArrayList<>();
    for (Source source : sources) {
      progress.checkCancelled();
      Signals data = open(source);
      if (data != null && (skipUnreadable || unreadable.isEmpty())) {
        checks.see(source, data);
        if (data instanceof Recording raw) {
          runs.add(UserError.naming(source.place(), () -> clean(source, raw, threads)));
        } else {
          results.add(
              UserError.naming(
                  source.place(), () -> ofTrials.apply(recut(source, (Trials) data, threads))));
        }
      }
    }
    Source first = sources.get(0);
    List<Recording> scaled =
        UserError.naming(
            first.place(),
            () ->
                new Pipeline(settings, threads, listener(first))
                    .scaled(runs.stream().map(PreparedRecording::unscaled).toList()));
    for (int run = 0; run < runs.size(); run++) {
      PreparedRecording own = runs.get(run).scaledTo(scaled.get(run));
      results.add(UserError.naming(own.source().place(), () -> ofRecording.apply(own)));
    }
    return results;
  }

  private Progress listener(Source source) {
    return checks.listener(source, ForwardingProgress.withoutAdvance(progress));
  }

  private @Nullable Signals open(Source source) {
    try {
      Signals data = source.read(ForwardingProgress.withoutAdvance(progress));
      if (data instanceof Attribution) {
        throw UserError.of(
            "It holds attributions, not EEG.", "Give the data that they were made from.");
      }
      if (data instanceof Scaleograms) {
        FiniteSamples.require(
            data,
            channel -> channel.type() == ChannelType.EEG,
            "Make the scaleograms again from the recordings.");
      }
      return data;
    } catch (UserError error) {
      unreadable.put(source.place(), error.at(source.place()).getMessage());
      return null;
    }
  }

  private PreparedRecording clean(Source source, Recording read, int threads) {
    Optional<TrialChoice> choice = choices.apply(source, read);
    Preprocessing asked = choice.isPresent() ? asked(source) : settings;
    Preprocessing done = announced(asked, read, source);
    Pipeline pipeline =
        new Pipeline(asked.remainingInRecordingAfter(done), threads, listener(source));
    Preprocessing left = pipeline.settings();
    Recording raw = Dropouts.bridged(read, left, pipeline.progress());
    Labeller labels = labeller(choice);
    Recording labelled = choice.isPresent() ? labels.label(raw, source) : raw;
    labels.warnings().forEach(pipeline.progress()::warn);

    if (choice.filter(own -> own.classes().isAutomatic() && !own.lenient()).isPresent()
        && labels.counts().size() > 3) {
      throw ClassResolver.needsClasses(labels.counts(), labels.hints());
    }
    Cleaned cleaned =
        pipeline.unscaled(
            choice
                .map(own -> SpanRejection.apply(usable(labelled, raw, left), raw, own, left))
                .orElse(raw),
            SpanRejection.spans(raw, labels.choice().classes()));
    Preprocessing applied = left.following(done);
    return new PreparedRecording(
        source,
        Part.row(source, "recording", read, read.events().size()),
        labels,
        raw.events(),
        pipeline,
        applied,
        cleaned.findings(),
        cleaned.recording(),
        cleaned.recording(),
        extras.contains(Extra.CONTROLS)
            ? new ControlCutter(pipeline, settings.epoching())
                .of(raw, cleaned, labels.choice(), done)
            : null);
  }

  /** With each event at its trial's time 0, and marked if nothing was recorded there. */
  private static Recording usable(Recording labelled, Recording raw, Preprocessing settings) {
    return Dropouts.marked(
        settings.epoching().atResponse() ? Responses.lockedTo(labelled) : labelled,
        raw.events(),
        settings);
  }

  private Part recut(Source source, Trials trials, int threads) {
    Optional<TrialChoice> choice = choices.apply(source, trials);
    Preprocessing wanted = choice.isPresent() ? asked(source) : settings;
    Preprocessing asked = trials instanceof Scaleograms ? wanted.withoutDefaultWhitening() : wanted;
    if (!asked.equals(wanted)) {
      progress.note(
          "The input is scaleograms, whose channels can no longer be whitened. Recordings or epochs may decode better.");
    }
    Preprocessing done =
        announced(
            asked.filtering().bandAsked() ? asked : asked.with(Filtering.NONE), trials, source);
    Pipeline left = new Pipeline(asked.remainingAfter(done), threads, listener(source));
    Labeller labels = labeller(choice);
    Trials labelled = choice.isPresent() ? labels.label(trials) : trials;
    labels.warnings().forEach(left.progress()::warn);
    if (left.settings().epoching().stimulusBaseline()
        || (asked.epoching().atResponse() && !done.epoching().atResponse())) {
      throw UserError.of(
          "It is cut into trials already, so they cannot be locked to their responses or take the stimulus's baseline.",
          "Give the recordings.");
    }
    Preprocessing applied = left.settings().following(done);
    if (labelled instanceof Scaleograms scaleograms) {
      Trials adopted = left.adopt(scaleograms, done);
      SuperletSettings made = done.scaleogram();
      if (made != null && adopted.unit().equals(Decibels.ABSOLUTE)) {
        made = made.withUnit(SuperletSettings.Unit.LOG);
      }
      return new Part(
          source,
          Part.row(source, "scaleograms", trials, trials.count()),
          labels,
          adopted,
          List.of(),
          List.of(),
          Findings.NONE,
          applied.with(done.resampling()).withScaleogram(made),
          false,
          null);
    }
    Cut cut = left.recut((Epochs) labelled, extras.contains(Extra.SIGNAL));
    return new Part(
        source,
        Part.row(source, "epochs", trials, trials.count()),
        labels,
        cut.epochs(),
        cut.anchors(),
        cut.dropped(),
        cut.findings(),
        applied,
        false,
        extras.contains(Extra.CONTROLS)
            ? new ControlCutter(left, settings.epoching()).of((Epochs) labelled, cut)
            : null);
  }

  private static Labeller labeller(Optional<TrialChoice> choice) {
    return new Labeller(choice.orElse(TrialChoice.of(ClassMap.AUTOMATIC)));
  }

  /** The settings, with the window of the file's experiment. */
  private Preprocessing asked(Source source) {
    return Experiment.of(source)
        .map(experiment -> ExperimentSettings.settings(experiment, settings, progress))
        .orElse(settings);
  }

  /** What the data have been through. The user hears how that bears on what is asked for. */
  private Preprocessing announced(Preprocessing asked, Signals data, Source source) {
    Preprocessing done = StoredPreprocessing.of(data, source);
    asked.filtering().announceAfter(done.filtering(), listener(source));
    EventShift.announceAfter(
        asked.cleaning().eventShiftSeconds(),
        done.cleaning().eventShiftSeconds(),
        listener(source));
    return done;
  }
}
