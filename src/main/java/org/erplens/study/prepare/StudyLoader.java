package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.io.check.Doubts;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Anchor;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Cut;
import org.erplens.signal.Filtering;
import org.erplens.signal.Findings;
import org.erplens.signal.MovableTrials;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.signal.SuperletSettings;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.KeyCount;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Turns the files of a study into one set of trials.
 *
 * @param skipUnreadable whether to go on, with a warning, without the files that cannot be read
 */
public record StudyLoader(
    TrialChoice choice,
    Preprocessing preprocessing,
    boolean skipUnreadable,
    int threads,
    Set<Preparer.Extra> extras,
    @Nullable OverlapCorrection overlap) {
  public StudyLoader(
      TrialChoice choice, Preprocessing preprocessing, boolean skipUnreadable, int threads) {
    this(choice, preprocessing, skipUnreadable, threads, Set.of(), null);
  }

  /** This loader, whose trials carry something more if that is wanted. */
  public StudyLoader with(Preparer.Extra extra, boolean wanted) {
    return wanted
        ? new StudyLoader(
            choice,
            preprocessing,
            skipUnreadable,
            threads,
            Stream.concat(extras.stream(), Stream.of(extra)).collect(Collectors.toSet()),
            overlap)
        : this;
  }

  /** This loader, which corrects the trials of recordings for overlap, and refuses epochs. */
  public StudyLoader with(OverlapCorrection correction) {
    return new StudyLoader(choice, preprocessing, skipUnreadable, threads, extras, correction);
  }

  /**
   * A study before its last stage, for scaleograms that are too large to hold.
   *
   * @param anchors one per trial, or none
   */
  record Unfinished(LoadedStudy study, List<Anchor> anchors) {}

  public LoadedStudy load(List<Source> sources, Progress progress) {
    Unfinished unfinished = prepare(sources, progress);
    LoadedStudy study = unfinished.study();
    try {
      Trials trials =
          study.trials() instanceof Epochs epochs
              ? pipeline(study, progress)
                  .finish(new Cut(epochs, unfinished.anchors(), List.of(), Findings.NONE))
              : study.trials();
      return study.withTrials(stamped(trials, study.preprocessing()));
    } catch (UserError error) {
      throw error.at(place(sources));
    }
  }

  /** For the last stage, which must know the filters that saved epochs have been through. */
  Pipeline pipeline(LoadedStudy study, Progress progress) {
    return new Pipeline(preprocessing.with(study.preprocessing().filtering()), threads, progress);
  }

  /**
   * The first file and how many more there are, for a refusal that no single one is to blame for.
   */
  public static String place(List<Source> sources) {
    return sources.get(0).place()
        + (sources.size() > 1 ? " and " + Text.count(sources.size() - 1, "more file") : "");
  }

  /** The trials with the settings that made them in their history. */
  static Trials stamped(Trials trials, Preprocessing settings) {
    return TrialJoiner.rebuilt(
        trials,
        trials.planes(),
        trials.channels(),
        trials.table(),
        StoredPreprocessing.in(trials.history(), settings));
  }

  /** Runs every stage but the last. */
  Unfinished prepare(List<Source> sources, Progress progress) {
    Progress once = new MessageLog(progress);
    if (preprocessing.cleaning().reference().equals(Cleaning.COMMON)) {
      Preprocessing named = CommonAxes.commonReference(preprocessing, sources, threads, once);
      if (!named.equals(preprocessing)) {
        return new StudyLoader(choice, named, skipUnreadable, threads, extras, overlap)
            .prepare(sources, once);
      }
    }
    if (Experiments.among(sources)) {
      Experiments.Read study = Experiments.read(this, sources, once);
      return assemble(sources, study.parts(), study::classes, once);
    }
    List<Part> parts = atOneRate(read(sources, preprocessing, once), once);
    if (preprocessing.normalization().bySubject() && Part.holdClassesApart(parts)) {
      Preprocessing unscaled = preprocessing.withoutDefaultWhitening();
      boolean givesWay = !unscaled.equals(preprocessing);
      once.warn(
          "Epochs are scaled file by file, and a subject's classes lie in different files, so the scaling could hide their difference or make one. "
              + (givesWay
                  ? "The channels are therefore not whitened."
                  : "Give the recordings, one file for each subject, or --normalize none."));
      if (givesWay) {
        return new StudyLoader(choice, unscaled, skipUnreadable, threads, extras, overlap)
            .prepare(sources, once);
      }
    }
    return assemble(sources, parts, () -> ClassResolver.resolve(parts, choice, once), once);
  }

  /** What the readable files give, in their order. */
  List<Part> read(List<Source> sources, Preprocessing settings, Progress progress) {
    Preparer preparer =
        new Preparer(
            (source, data) -> Optional.of(ExperimentSettings.choice(source, choice, progress)),
            settings,
            extras,
            skipUnreadable,
            progress);
    if (overlap != null) {
      return preparer.map(
          sources,
          threads,
          run -> overlap.apply(run, run.cut(false), choice.selection(), run.pipeline().progress()),
          part -> {
            throw UserError.of(
                "It is cut into trials already, and overlap can only be fitted in continuous EEG, where the time between trials is known.",
                "Give the recordings, or leave out --overlap-correction.");
          });
    }
    return preparer.map(
        sources, threads, run -> run.cut(extras.contains(Preparer.Extra.SIGNAL)), part -> part);
  }

  private Unfinished assemble(
      List<Source> sources, List<Part> parts, Supplier<ClassMap> classes, Progress progress) {
    try {
      return assemble(parts, classes.get(), progress);
    } catch (UserError error) {
      throw error.at(place(sources));
    }
  }

  /** Recordings of 250 and 256 Hz would end up at 125 and 128, so some are read once more. */
  private List<Part> atOneRate(List<Part> parts, Progress progress) {
    double[] rates =
        parts.stream()
            .filter(part -> part.trials().count() > 0)
            .mapToDouble(part -> part.trials().time().rateHz())
            .distinct()
            .sorted()
            .toArray();
    if (rates.length < 2
        || preprocessing.resampling().rateHz() == 0
        || !parts.stream().allMatch(Part::wasRecording)) {
      return parts;
    }
    progress.note(
        "The recordings differ in rate, so all are brought to " + Text.number(rates[0]) + " Hz.");
    return read(
        parts.stream().map(Part::source).toList(),
        preprocessing.with(Resampling.to(rates[0])),
        progress);
  }

  private Unfinished assemble(List<Part> all, ClassMap classes, Progress progress) {
    List<Cut.Dropped> dropped =
        new ArrayList<>(all.stream().flatMap(part -> part.dropped().stream()).toList());
    List<Part> parts = withTrials(all, dropped, progress);
    Trials joined =
        TrialJoiner.join(
            parts.stream().map(Part::trials).toList(),
            parts.stream().map(part -> part.source().name()).toList(),
            progress);
    checkAgreement(parts, joined.table(), progress);
    TrialTable table =
        joined.table().withClasses(classes.names()).withColumn(LoadedStudy.INDEX, places(all));
    int[] selected = selected(joined.withTable(table), dropped, progress);
    Trials trials = joined.withTable(table);
    if (selected.length < trials.count()) {
      trials = trials.select(selected);
    }
    if (!choice.selection().equals(Selection.ALL)) {
      trials =
          trials.withStep(
              new Step("select", "Only the trials with " + choice.selection() + " were kept."));
    }
    Table counts = TrialCounts.table(trials.table(), dropped, progress);
    checkClasses(trials.table(), dropped);
    Doubts.about(trials).forEach(progress::warn);
    Copies.warn(trials, progress);
    List<Anchor> anchors = parts.stream().flatMap(part -> part.anchors().stream()).toList();
    SuperletSettings scaleogram = preprocessing.scaleogram();
    boolean anchored =
        scaleogram != null && scaleogram.realEdges() && parts.stream().allMatch(Part::wasRecording);
    List<Anchor> kept =
        anchors.size() == joined.count()
            ? Arrays.stream(selected).mapToObj(anchors::get).toList()
            : List.of();
    Preprocessing repeated = repeating(parts.get(0).applied(), trials, anchored);
    if (scaleogram != null && !anchored && joined instanceof Epochs) {
      progress.note(
          "The trials are padded with zeros, so the scaleograms underestimate the power near their ends.");
    }
    Map<String, Findings> findings = new LinkedHashMap<>();
    all.stream()
        .filter(part -> !part.findings().isEmpty())
        .forEach(part -> findings.put(part.source().name(), part.findings()));
    Table read = new Table("Files read", Part.HEADINGS, all.stream().map(Part::read).toList());
    return new Unfinished(
        new LoadedStudy(
            trials,
            classes,
            repeated,
            counts,
            TrialTable.ofRows(dropped.stream().map(Cut.Dropped::columns).toList(), classes.names()),
            read,
            findings,
            extras.contains(Preparer.Extra.SIGNAL)
                    && !kept.isEmpty()
                    && trials instanceof Epochs waves
                ? MovableTrials.of(waves, kept, repeated)
                : null,
            extras.contains(Preparer.Extra.CONTROLS) ? new StudyControls(all) : null),
        anchored ? kept : List.of());
  }

  private static List<String> places(List<Part> parts) {
    List<String> places = new ArrayList<>();
    int before = 0;
    for (Part part : parts) {
      for (String own :
          part.trials().table().columns().getOrDefault(LoadedStudy.INDEX, List.of())) {
        places.add(String.valueOf(before + Integer.parseInt(own)));
      }
      before += part.labels().offered();
    }
    return places;
  }

  private static List<Part> withTrials(
      List<Part> all, List<Cut.Dropped> dropped, Progress progress) {
    List<Part> parts = all.stream().filter(part -> part.trials().count() > 0).toList();
    if (parts.isEmpty()) {
      throw dropped.isEmpty()
          ? UserError.of(
              "There are no events to cut trials around.",
              "Say where they are with --trigger or --events.")
          : UserError.of(
              "No trial is left: " + TrialCounts.reasons(dropped) + ".",
              "Check --window, --baseline and --reject.");
    }
    for (Part part : all) {
      if (part.trials().count() == 0 && part.dropped().isEmpty()) {
        progress.note(
            part.source().name() + " has no labelled event of any class, and is left out.");
      }
    }
    return parts;
  }

  private void checkAgreement(List<Part> parts, TrialTable table, Progress progress) {
    TimeAxis first = parts.get(0).trials().time();
    for (Part part : parts) {
      double start = part.trials().time().startSeconds();
      if (Math.abs(start - first.startSeconds()) * first.rateHz() > 0.51) {
        throw UserError.of(
            "The trials of "
                + part.source().name()
                + " start at "
                + Text.number(start)
                + " s, and others at "
                + Text.number(first.startSeconds())
                + " s.",
            "Give a --window that all of them hold.");
      }
      Filtering own = part.applied().filtering();
      Filtering other = parts.get(0).applied().filtering();
      if (own.highPassHz() != other.highPassHz() || own.lowPassHz() != other.lowPassHz()) {
        progress.warn(
            "The files were not all filtered alike, as when recordings and epochs are mixed.");
      }
    }
    if (choice.responses().given()
        && table.columns().getOrDefault(Responses.RESPONSE, List.of()).stream()
            .allMatch(String::isEmpty)) {
      throw UserError.of(
          "No trial is followed by one of the responses '" + choice.responses().expected() + "'.",
          "Correct --responses or --response-window; they need recordings, not epochs.");
    }
    parts.stream()
        .flatMap(part -> part.labels().keys().stream())
        .reduce(KeyCount::plus)
        .ifPresent(keys -> progress.note(keys.sentence()));
  }

  private int[] selected(Trials trials, List<Cut.Dropped> dropped, Progress progress) {
    choice.selection().doubts(trials.table()).forEach(progress::warn);
    int[] selected = choice.selection().indices(trials.table());
    if (selected.length == 0) {
      throw UserError.of("No trial has " + choice.selection() + ".", "Correct --select.");
    }
    dropped.addAll(TrialCounts.unselected(trials.table(), selected));
    if (preprocessing.cleaning().badChannels() != Cleaning.BadChannels.NONE) {
      selected = LeftOut.flatRuns(trials, selected, dropped, progress);
    }
    return choice.lenient()
        ? selected
        : LeftOut.whoLacksAClass(trials.table(), selected, dropped, progress);
  }

  private void checkClasses(TrialTable table, List<Cut.Dropped> dropped) {
    for (String name : table.classes()) {
      if (!choice.lenient() && !table.labels().contains(name)) {
        throw UserError.of(
            "No trial of the class '"
                + name
                + "' is left: "
                + TrialCounts.reasons(
                    dropped.stream().filter(loss -> loss.label().equals(name)).toList())
                + ".",
            "Check --classes, --select, --window and --reject.");
      }
    }
  }

  private static Preprocessing repeating(Preprocessing applied, Trials trials, boolean anchored) {
    Preprocessing fixed = applied.fixedTo(trials.time(), trials.channels());
    if (trials instanceof Scaleograms) {
      // Their time axis may be decimated; the waves' axis came with the file.
      return applied.with(fixed.channels());
    }
    SuperletSettings scaleogram = fixed.scaleogram();
    return scaleogram == null ? fixed : fixed.withScaleogram(scaleogram.withRealEdges(anchored));
  }
}
