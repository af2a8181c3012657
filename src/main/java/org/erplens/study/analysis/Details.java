package org.erplens.study.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.explain.OutcomeGroup;
import org.erplens.explain.Peak;
import org.erplens.explain.PeakTable;
import org.erplens.explain.SubjectClusters;
import org.erplens.explain.check.Verdict;
import org.erplens.figure.Figure;
import org.erplens.figure.explain.OutcomeFigures;
import org.erplens.study.report.Report;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * An interpretation below the level of the group: clusters of subjects, single trials and outcomes.
 */
public record Details(
    Interpretation found,
    List<SubjectClusters> clusters,
    Table trials,
    List<List<OutcomeGroup>> outcomes,
    Supplier<@Nullable Trials> waves) {
  /** Works the details out. {@code waves} gives all input trials as epochs, if they can be had. */
  public static Details of(Interpretation found, Supplier<@Nullable Trials> waves) {
    int count = found.view().clusters();
    return new Details(
        found,
        found.classes().stream()
            .filter(maps -> SubjectClusters.obstacle(maps, count).isEmpty())
            .map(maps -> SubjectClusters.of(maps, count))
            .toList(),
        found.trialTable(),
        found.outcomes(),
        waves);
  }

  /** The figure of each class's outcomes. */
  public List<Figure> outcomeFigures() {
    Trials all = outcomes.isEmpty() ? null : waves.get();
    Trials explained = all == null ? null : all.select(found.explanation().numbers());
    return IntStream.range(0, outcomes.size())
        .mapToObj(
            index ->
                OutcomeFigures.of(
                    outcomes.get(index),
                    found.explanation().shown(),
                    explained,
                    found.sites().get(index)))
        .toList();
  }

  /** Adds their sections to a report. */
  public void addTo(Report report) {
    report
        .add(ExplanationSections.subjects(found, clusters))
        .add(ExplanationSections.trials(found, trials))
        .add(
            ExplanationSections.outcomes(outcomes, outcomeFigures(), found.explanation().trials()));
  }

  /** All tables but that of the trials. */
  public List<Table> tables() {
    return tables(found);
  }

  /** The same, with the peaks of the explanation that speaks for the group. */
  List<Table> tables(Interpretation group) {
    return Stream.of(
            PeakTable.of(group.classes()),
            SubjectClusters.table(clusters),
            OutcomeGroup.table(
                outcomes.stream().flatMap(List::stream).toList(), found.explanation().trials()))
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  /** For a methods paragraph: the attribution itself, its checks and its summaries. */
  public List<Step> steps(List<Verdict> verdicts) {
    List<Step> history = found.explanation().attribution().history();
    List<Step> steps =
        new ArrayList<>(
            List.of(
                history.get(history.size() - 1),
                new Step(
                    "averaging",
                    "Attributions were averaged per subject and class, "
                        + (found.classes().get(0).attribution().reference().isPresent()
                            ? "those of the reference class for the same output were subtracted, and the differences were averaged"
                            : "and then")
                        + " over subjects. Peaks were sought in the temporal pattern, "
                        + found.classes().get(0).patternWords()
                        + ", smoothed by a Gaussian of "
                        + Text.number(1000 * Peak.SMOOTHING_SECONDS)
                        + " ms, and a peak's window ended at half its height or before the next peak.")));
    found.split().ifPresent(split -> steps.addAll(split.steps()));
    verdicts.forEach(verdict -> steps.addAll(verdict.steps()));
    clusters.forEach(grouped -> steps.add(grouped.step()));
    return steps;
  }
}
