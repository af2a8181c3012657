package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.io.Unreadable;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.signal.Cleaned;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Cut;
import org.erplens.signal.Filtering;
import org.erplens.signal.Findings;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.SpanRejection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Reads sources and turns each into trials, holding one raw recording at a time. */
final class PartReader {
  static final List<String> HEADINGS =
      List.of("file", "subject", "kind", "channels", "rate (Hz)", "length (s)", "events");

  private record Run(
      Source source, List<Object> read, Labeller labels, Cleaned cleaned, Preprocessing applied) {}

  private final TrialChoice choice;
  private final boolean skipUnreadable;
  private final boolean movable;
  private final Progress progress;
  private final Map<String, String> unreadable = new ConcurrentHashMap<>();

  PartReader(TrialChoice choice, StudyLoader loader, Progress progress) {
    this.choice = choice;
    this.skipUnreadable = loader.skipUnreadable();
    this.movable = loader.movable();
    this.progress = progress;
  }

  /** The parts of the readable sources, in their order. */
  List<Part> read(List<Source> sources, Preprocessing settings, int threads) {
    // A scale that belongs to a subject needs all its runs; otherwise each file is a job.
    Map<Object, List<Source>> byJob = new LinkedHashMap<>();
    for (Source source : sources) {
      Object job =
          settings.normalization().bySubject()
              ? List.of(source.experiment(), source.subject())
              : byJob.size();
      byJob.computeIfAbsent(job, key -> new ArrayList<>()).add(source);
    }
    List<List<Source>> jobs = List.copyOf(byJob.values());
    int inner = Math.max(1, Workers.resolve(threads) / jobs.size());
    Pipeline pipeline = new Pipeline(settings, inner, ForwardingProgress.withoutAdvance(progress));
    AtomicInteger done = new AtomicInteger();
    progress.advance("Reading", 0, sources.size());
    List<List<Part>> parts =
        Workers.map(
            threads,
            jobs.size(),
            job -> {
              List<Part> result = readTogether(jobs.get(job), pipeline);
              progress.advance("Reading", done.addAndGet(jobs.get(job).size()), sources.size());
              return result;
            });
    Unreadable.settle(
        sources.stream()
            .map(source -> unreadable.get(source.place()))
            .filter(Objects::nonNull)
            .toList(),
        sources.size(),
        skipUnreadable,
        progress);
    return parts.stream().flatMap(List::stream).toList();
  }

  private List<Part> readTogether(List<Source> sources, Pipeline pipeline) {
    List<Part> parts = new ArrayList<>();
    List<Run> runs = new ArrayList<>();
    for (Source source : sources) {
      progress.checkCancelled();
      Signals data = open(source, pipeline);
      if (data == null || !(skipUnreadable || unreadable.isEmpty())) {
        continue;
      }
      try {
        if (data instanceof Recording recording) {
          runs.add(clean(source, recording, pipeline));
        } else {
          parts.add(prepare(source, (Trials) data, pipeline));
        }
      } catch (UserError error) {
        throw error.at(source.place());
      }
    }
    try {
      List<Recording> scaled =
          pipeline.scaled(runs.stream().map(run -> run.cleaned().recording()).toList());
      for (int index = 0; index < runs.size(); index++) {
        Run run = runs.get(index);
        Cut cut = pipeline.cut(scaled.get(index), movable);
        parts.add(
            new Part(
                run.source(),
                run.read(),
                run.labels(),
                cut.epochs(),
                cut.anchors(),
                cut.dropped(),
                run.cleaned().findings(),
                run.applied(),
                true));
      }
    } catch (UserError error) {
      throw error.at(sources.get(0).place());
    }
    return parts;
  }

  private @Nullable Signals open(Source source, Pipeline pipeline) {
    try {
      Signals data = source.read(pipeline.progress());
      if (data instanceof Attribution) {
        throw UserError.of(
            "It holds attributions, not EEG.", "Give recordings, epochs or scaleograms.");
      }
      pipeline.settings().cleaning().requireNumbers(data);
      return data;
    } catch (UserError error) {
      unreadable.put(source.place(), error.at(source.place()).getMessage());
      return null;
    }
  }

  private Run clean(Source source, Recording raw, Pipeline pipeline) {
    Labeller labels = new Labeller(choice);
    Recording labelled = labels.label(raw, source);
    if (choice.classes().isAutomatic() && !choice.lenient() && labels.counts().size() > 3) {
      throw ClassResolver.needsClasses(labels.counts(), labels.hints());
    }
    Preprocessing done = StoredPreprocessing.of(raw, source);
    Filtering band = pipeline.settings().filtering();
    band.announceAfter(done.filtering(), progress);
    Preprocessing settings = pipeline.settings().with(band.remainingAfter(done.filtering()));
    Preprocessing left =
        settings.cleaning().equals(done.cleaning()) ? settings.with(Cleaning.DEFAULT) : settings;
    Cleaned cleaned =
        new Pipeline(left, pipeline.threads(), pipeline.progress())
            .unscaled(
                SpanRejection.apply(labelled, raw, choice, left),
                SpanRejection.spans(raw, choice.classes()));
    List<Object> read = row(source, "recording", raw, raw.events().size());
    return new Run(source, read, labels, cleaned, left.following(done));
  }

  private Part prepare(Source source, Trials trials, Pipeline pipeline) {
    Labeller labels = new Labeller(choice);
    Trials labelled = labels.label(trials);
    Preprocessing done = StoredPreprocessing.of(trials, source);
    Pipeline left =
        new Pipeline(
            pipeline.settings().remainingAfter(done), pipeline.threads(), pipeline.progress());
    left.settings().filtering().announceAfter(done.filtering(), progress);
    Preprocessing applied = left.settings().following(done);
    if (labelled instanceof Scaleograms scaleograms) {
      List<Object> read = row(source, "scaleograms", trials, trials.count());
      Preprocessing stored = applied.with(done.resampling()).withScaleogram(done.scaleogram());
      return new Part(
          source,
          read,
          labels,
          left.adopt(scaleograms, done),
          List.of(),
          List.of(),
          Findings.NONE,
          stored,
          false);
    }
    Cut cut = left.recut((Epochs) labelled, movable);
    List<Object> read = row(source, "epochs", trials, trials.count());
    return new Part(
        source,
        read,
        labels,
        cut.epochs(),
        cut.anchors(),
        cut.dropped(),
        cut.findings(),
        applied,
        false);
  }

  private static List<Object> row(Source source, String kind, Signals data, int events) {
    int subjects =
        data instanceof Trials trials ? trials.table().groups(TrialTable.SUBJECT).size() : 1;
    String subject =
        data instanceof Trials trials && subjects == 1
            ? trials.table().subjects().get(0)
            : source.subject();
    return List.of(
        source.name(),
        subjects > 1 ? Text.count(subjects, "subject") : subject,
        kind,
        data.channels().size(),
        data.time().rateHz(),
        data.time().durationSeconds(),
        events);
  }
}
