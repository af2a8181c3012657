package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.BadSpans;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.Epoching;
import org.erplens.signal.OverlapModel;
import org.erplens.signal.OverlapModel.Term;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Vectors;
import org.erplens.signal.events.Selection;

/**
 * Takes the responses to all other events out of each trial. A corrected trial is its own fitted
 * waveform plus what the model leaves, so the mean of a cell's trials is that cell's waveform.
 */
public final class OverlapCorrection {
  private static final Step STEP =
      new Step(
              "overlap",
              "Each recording was fitted by least squares with one waveform for each class and cell, and for each other kind of event (Smith and Kutas, 2015), outside bad spans, gaps and rejected trials. The fitted responses to all other events were subtracted from each trial.")
          .citing(
              "Smith, N. J., & Kutas, M. (2015). Regression-based estimation of ERP waveforms: II. Nonlinear effects, overlap correction, and practical considerations. Psychophysiology, 52(2), 169–181.");

  /** Marks the kinds of the model that are no trials. */
  private static final String OTHER = "the events ";

  /** Rarer kinds of other events are passed over, since their waveforms would be mostly noise. */
  private static final int FEWEST_EVENTS = 5;

  private final List<String> factors;
  private final List<String> predictors;
  private final List<Trials> plain = new CopyOnWriteArrayList<>();

  /** Trials that differ in these factors get waveforms of their own, and each predictor a slope. */
  public OverlapCorrection(List<String> factors, List<String> predictors) {
    this.factors = factors;
    this.predictors = predictors;
  }

  /** Each recording's class means before the correction, with their counts in the column trials. */
  public List<Trials> plainMeans() {
    return List.copyOf(plain);
  }

  Part apply(PreparedRecording run, Part part, Selection selection, Progress progress) {
    Epochs trials = (Epochs) part.trials();
    if (trials.count() == 0) {
      return part;
    }
    Epoching epoching = run.pipeline().settings().epoching();
    if (epoching.stimulusBaseline()) {
      throw UserError.of(
          "The stimulus's baseline cannot be taken from waveforms that are fitted around the response.",
          "Give a --baseline in seconds from the response, or none.");
    }
    keepPlain(trials.select(selection.without(LoadedStudy.INDEX).indicesInPart(trials.table())));
    Interval baseline =
        Objects.requireNonNullElse(epoching.baselineSeconds(), epoching.windowSeconds());
    Interval window =
        new Interval(
            Math.min(baseline.from(), epoching.windowSeconds().from()),
            Math.max(baseline.to(), epoching.windowSeconds().to()));
    List<List<Term>> own = terms(trials.table());
    List<Term> terms = new ArrayList<>(own.stream().flatMap(List::stream).toList());
    Set<String> kept = Set.copyOf(trials.table().column(TrialTable.ONSET));
    double[] dropped =
        run.recording().events().stream()
            .filter(
                event ->
                    !BadSpans.isBad(event) && !kept.contains(event.row().get(TrialTable.ONSET)))
            .mapToDouble(Event::onsetSeconds)
            .toArray();
    terms.addAll(
        others(
            run,
            DoubleStream.concat(
                Arrays.stream(trials.table().numbers(TrialTable.ONSET)), Arrays.stream(dropped))));
    Recording recording = run.recording().withEvents(run.recorded());
    BitSet rejected = new BitSet();
    Arrays.stream(dropped)
        .forEach(
            onset ->
                rejected.set(
                    Math.max(0, recording.time().nearest(onset + window.from())),
                    Math.max(0, recording.time().nearest(onset + window.to()) + 1)));
    while (true) {
      OverlapModel model = new OverlapModel(recording, terms, kind -> window, rejected, progress);
      List<String> tangled = model.inseparable();
      Optional<String> other = tangled.stream().filter(kind -> kind.startsWith(OTHER)).findFirst();
      if (tangled.isEmpty()) {
        return part.withTrials(
            corrected(trials, own, model, run.pipeline(), window).withStep(STEP));
      } else if (other.isEmpty()) {
        progress.warn(
            "The timing cannot separate the waveforms of "
                + String.join(", ", tangled)
                + ", since the intervals between events hardly vary. Such a recording is not corrected for overlap; a --window that is shorter than the interval needs no correction.");
        return part;
      }
      progress.warn(
          "The timing cannot separate "
              + other.get()
              + " from their neighbours, since their delay hardly varies. Their response stays in the trials.");
      terms.removeIf(term -> term.kind().equals(other.get()));
    }
  }

  private void keepPlain(Epochs trials) {
    if (trials.count() > 0) {
      Trials means = trials.meanByLabel();
      plain.add(
          means.withTable(
              means
                  .table()
                  .withConstant(TrialTable.SUBJECT, trials.table().subjects().get(0))
                  .withColumn(
                      "trials",
                      means.table().labels().stream()
                          .map(
                              label ->
                                  String.valueOf(
                                      trials.table().where(TrialTable.LABEL, label).length))
                          .toList())));
    }
  }

  /** For each trial, its cell and its predictors, which are centred. */
  private List<List<Term>> terms(TrialTable table) {
    double[] onsets = table.numbers(TrialTable.ONSET);
    List<List<Term>> terms = new ArrayList<>();
    for (int trial = 0; trial < onsets.length; trial++) {
      int row = trial;
      String cell =
          Stream.concat(
                  Stream.of(TrialTable.LABEL),
                  factors.stream().filter(table.columns()::containsKey))
              .map(name -> table.column(name).get(row))
              .collect(Collectors.joining(" "));
      terms.add(new ArrayList<>(List.of(new Term(cell, onsets[trial], 1))));
    }
    for (String name : predictors.stream().filter(table.columns()::containsKey).toList()) {
      double[] values = table.numbers(name);
      double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
      IntStream.range(0, values.length)
          .filter(trial -> Double.isFinite(values[trial]) && values[trial] != mean)
          .forEach(
              trial ->
                  terms
                      .get(trial)
                      .add(new Term("the slope of " + name, onsets[trial], values[trial] - mean)));
    }
    return terms;
  }

  /** The events that gave no trial, such as responses, by their labels. */
  private static List<Term> others(PreparedRecording run, DoubleStream trialOnsets) {
    double shift = run.pipeline().settings().cleaning().eventShiftSeconds();
    TimeAxis time = run.recording().time();
    Set<Integer> taken = trialOnsets.mapToObj(time::nearest).collect(Collectors.toSet());
    Predicate<Event> atTrial =
        event ->
            taken.contains(time.nearest(event.onsetSeconds() + shift))
                || taken.contains(time.nearest(event.onsetSeconds()));
    return run.recorded().stream()
        .filter(event -> !BadSpans.isBad(event) && !BadSpans.isRemark(event))
        .collect(Collectors.groupingBy(Event::label, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        // A key may fall on a stimulus by chance, and is no trial for that.
        .map(
            all ->
                2 * all.stream().filter(atTrial).count() > all.size()
                    ? all.stream().filter(atTrial.negate()).toList()
                    : all)
        .filter(all -> all.size() >= FEWEST_EVENTS)
        .flatMap(List::stream)
        .map(event -> new Term(OTHER + "'" + event.label() + "'", event.onsetSeconds() + shift, 1))
        .toList();
  }

  private static Epochs corrected(
      Epochs trials, List<List<Term>> own, OverlapModel model, Pipeline pipeline, Interval window) {
    Pipeline cutter =
        new Pipeline(
            pipeline.settings(),
            pipeline.threads(),
            ForwardingProgress.silent(pipeline.progress()));
    double lead = -Math.rint(window.from() * trials.time().rateHz()) / trials.time().rateHz();
    List<Event> events =
        own.stream().map(terms -> new Event(terms.get(0).onsetSeconds(), "trial")).toList();
    List<float[]> planes = cutter.cut(model.residual().withEvents(events)).epochs().planes();
    Map<String, float[]> waves = new HashMap<>();
    for (int trial = 0; trial < planes.size(); trial++) {
      for (Term term : own.get(trial)) {
        float[] wave =
            waves.computeIfAbsent(
                term.kind(),
                kind ->
                    cutter
                        .cut(model.waveform(kind).withEvents(List.of(new Event(lead, "trial"))))
                        .epochs()
                        .trial(0));
        Vectors.addScaled(planes.get(trial), wave, (float) term.weight());
      }
    }
    return trials.withTrials(planes, trials.table());
  }
}
