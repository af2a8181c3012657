package org.erplens.command.explaining;

import java.util.ArrayList;
import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.data.Attribution;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explainer;
import org.erplens.explain.Explanation;
import org.erplens.explain.OutcomeGroup;
import org.erplens.explain.check.Verdict;
import org.erplens.signal.Decibels;
import org.erplens.study.analysis.Details;
import org.erplens.study.analysis.Interpretation;
import org.jspecify.annotations.Nullable;

/** Explanations as images with their attributions laid over them. */
final class Overlays {
  private Overlays() {}

  /** The outcome with the images of an explanation, whose windows show the verdict in brief. */
  static Outcome add(Outcome outcome, Details details, @Nullable Verdict verdict, String brief) {
    Interpretation found = details.found();
    List<Outcome.Shown> further = new ArrayList<>();
    found
        .split()
        .ifPresent(
            split -> {
              if (!found.classes().isEmpty()) {
                further.add(
                    new Outcome.Shown(
                        "Class means by frequency",
                        split.powerChanges(found.classes()),
                        split.attributions(found.classes())));
              }
              further.add(
                  new Outcome.Shown(
                      "Trials by frequency", split.scaleograms(), split.attributions()));
            });
    return outcome.withImages(of(details, verdict)).withFurther(further, brief);
  }

  /**
   * All trials, the class means with any significant clusters outlined, and the means by outcome.
   */
  private static List<Outcome.Shown> of(Details details, @Nullable Verdict verdict) {
    Explanation explanation = details.found().explanation();
    Trials trials = explanation.trials();
    Trials shown = explanation.shown();
    Attribution attribution = explanation.attribution();
    List<Outcome.Shown> images =
        new ArrayList<>(
            List.of(
                new Outcome.Shown(
                    "Explained trials",
                    trials,
                    attribution,
                    List.of(),
                    (name, progress) -> Explainer.forClass(explanation, name, progress))));
    List<ClassMaps> classes = details.found().classes();
    if (!classes.isEmpty()) {
      List<String> names = classes.stream().map(ClassMaps::name).toList();
      TrialTable table =
          TrialTable.ofLabels(names, trials.table().classes())
              .withColumn(Attribution.EXPLAINED, names);
      images.add(
          new Outcome.Shown(
              "Class means",
              shown.withTrials(classes.stream().map(maps -> mean(maps, shown)).toList(), table),
              attribution.withValues(
                  attribution
                      .values()
                      .withTrials(
                          classes.stream().map(maps -> maps.attribution().mean().clone()).toList(),
                          table)),
              verdict == null
                  ? List.of()
                  : verdict.significance().stream().map(where -> where.inTrial(trials)).toList(),
              null));
    }
    for (List<OutcomeGroup> groups : details.outcomes()) {
      images.add(
          new Outcome.Shown(
              "Means by outcome for " + groups.get(0).positive(),
              OutcomeGroup.asTrials(groups, shown, OutcomeGroup::input),
              attribution.withValues(
                  OutcomeGroup.asTrials(groups, attribution.values(), OutcomeGroup::attribution))));
    }
    return images;
  }

  /**
   * A change of power is small beside the power itself, so decibels are given against the reference
   * class.
   */
  private static float[] mean(ClassMaps maps, Trials shown) {
    Averages change = maps.input();
    return change != null && shown.unit().equals(Decibels.RELATIVE)
        ? change.mean().clone()
        : maps.attribution().in(shown).mean();
  }
}
