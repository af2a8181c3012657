package org.erplens.study.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.FrequencyMaps;
import org.erplens.explain.Latency;
import org.erplens.explain.OutcomeGroup;
import org.erplens.explain.Site;
import org.erplens.explain.TimeFrequency;
import org.erplens.explain.TrialPeaks;
import org.erplens.explain.check.AboveChance;
import org.erplens.explain.check.Check;
import org.erplens.explain.check.ClassEffects;
import org.erplens.explain.check.ControlTrials;
import org.erplens.explain.check.DifferenceWave;
import org.erplens.explain.check.Verdict;
import org.erplens.figure.Figure;
import org.erplens.figure.explain.AttributionFigures;
import org.erplens.figure.explain.DifferenceFigures;
import org.erplens.figure.explain.FrequencyFigure;
import org.erplens.study.prepare.LoadedStudy;
import org.jspecify.annotations.Nullable;

/**
 * An explanation, summed up for each class of interest.
 *
 * @param sites for each class, the channels over which its single trials are read
 * @param split the attributions of waves over frequency, if they can be split
 * @param frequencies the maps of the classes over time and frequency, made when first asked for
 */
public record Interpretation(
    Explanation explanation,
    List<ClassMaps> classes,
    List<Site> sites,
    ViewSettings view,
    Optional<TimeFrequency> split,
    Supplier<List<FrequencyMaps>> frequencies) {
  public static Interpretation of(Explanation explanation, ViewSettings view, Progress progress) {
    List<ClassMaps> classes = explanation.classMaps();
    Optional<TimeFrequency> split =
        view.frequenciesHz().isEmpty() || !(explanation.trials() instanceof Epochs)
            ? TimeFrequency.of(explanation)
            : Optional.of(TimeFrequency.of(explanation, view.frequenciesHz()));
    AtomicReference<@Nullable List<FrequencyMaps>> made = new AtomicReference<>();
    return new Interpretation(
        explanation,
        classes,
        classes.stream()
            .map(maps -> Site.of(view.region(), maps, explanation.shown(), progress))
            .toList(),
        view,
        split,
        () ->
            Objects.requireNonNull(
                made.updateAndGet(
                    known -> known != null ? known : FrequencyMaps.of(classes, split, progress))));
  }

  /** Checks the maps, given what {@link AboveChance} says of the scores. */
  public Verdict check(
      List<Check> ofScores, ControlTrials controls, int threads, Progress progress) {
    if (classes.isEmpty()) {
      throw UserError.of(
          "No trial belongs to the explained class, so there is no map to check.",
          "Give trials of that class, or leave --explained-class out.");
    }
    return Verdict.of(
        explanation, classes, frequencies.get(), ofScores, controls, threads, progress);
  }

  /** Checks the maps of a trained model, which must not have been trained on these trials. */
  public Verdict check(TrainedModel model, ControlTrials controls, int threads, Progress progress) {
    return check(scores(model, threads, progress), controls, threads, progress);
  }

  /** What {@link AboveChance} says of a trained model on these trials. */
  public List<Check> scores(TrainedModel model, int threads, Progress progress) {
    int seen = model.trainedOn().recognize(explanation.trials()).length;
    return seen > 0
        ? AboveChance.trainedOn(seen, explanation.trials().count())
        : AboveChance.of(explanation, threads, progress);
  }

  /** One row for each trial. */
  public Table trialTable() {
    return TrialPeaks.table(
        explanation, classes, sites, LoadedStudy.places(explanation.trials().table()));
  }

  /**
   * Each class's figure for the group. A verdict adds the difference wave, the pattern and the
   * clusters.
   */
  public List<Figure> groupFigures(@Nullable Verdict verdict) {
    List<Figure> figures = new ArrayList<>();
    for (int index = 0; index < classes.size(); index++) {
      boolean[] significant =
          verdict == null ? new boolean[0] : verdict.significance().get(index).cells();
      ClassEffects effects = verdict == null ? null : verdict.effects().get(index);
      DifferenceWave wave = effects == null ? null : effects.wave();
      figures.add(
          effects == null || wave == null
              ? new AttributionFigures(explanation)
                  .group(classes.get(index), sites.get(index), significant)
              : DifferenceFigures.of(explanation, effects, wave, significant));
    }
    return figures;
  }

  /** Each class's figure over time and frequency; none if the attributions cannot be split. */
  public List<Figure> frequencyFigures() {
    return frequencies.get().stream()
        .map(maps -> FrequencyFigure.of(maps, explanation.attribution()))
        .toList();
  }

  /** For each class of interest, its four groups by outcome; none if no trial has a class. */
  public List<List<OutcomeGroup>> outcomes() {
    boolean labelled =
        Arrays.stream(explanation.trials().table().classIndices()).anyMatch(label -> label >= 0);
    return labelled
        ? classes.stream().map(maps -> OutcomeGroup.of(explanation, maps.name())).toList()
        : List.of();
  }

  /** Where each class's attribution peaks, a sentence for each. */
  public List<String> peakSentences() {
    return classes.stream()
        .map(
            maps ->
                maps.peaks().isEmpty()
                    ? "The mean attribution for " + maps.title() + " is nowhere positive."
                    : "The attribution for "
                        + maps.title()
                        + " peaks "
                        + Latency.of(maps, maps.mainPeak()).words()
                        + " ("
                        + maps.mainPeak().window(maps.axes().time())
                        + (maps.input() == null
                            ? "), most at "
                            : "), where the classes differ most at ")
                        + maps.names(maps.effectChannels(maps.mainPeak(), 4))
                        + ".")
        .toList();
  }
}
