package org.erplens.command.explaining;

import java.util.ArrayList;
import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.data.Attribution;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explainer;
import org.erplens.explain.Explanation;
import org.erplens.explain.OutcomeGroup;
import org.erplens.explain.check.Verdict;
import org.erplens.study.analysis.Details;
import org.jspecify.annotations.Nullable;

/** Explanations as images with their attributions laid over them. */
final class Overlays {
  private Overlays() {}

  /**
   * All trials, the class means with any significant clusters outlined, and the means by outcome.
   */
  static List<Outcome.Shown> of(Details details, @Nullable Verdict verdict) {
    Explanation explanation = details.found().explanation();
    Trials trials = explanation.trials();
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
              trials.withTrials(
                  classes.stream().map(maps -> maps.attribution().in(trials).mean()).toList(),
                  table),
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
              OutcomeGroup.asTrials(groups, trials, OutcomeGroup::input),
              attribution.withValues(
                  OutcomeGroup.asTrials(groups, attribution.values(), OutcomeGroup::attribution))));
    }
    return images;
  }
}
