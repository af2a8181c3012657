package org.erplens.study.analysis;

import java.util.List;
import java.util.Optional;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Tuning;
import org.erplens.evaluate.CrossValidation;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldResult;
import org.erplens.explain.FilterSummary;
import org.erplens.figure.explain.FilterFigures;
import org.erplens.stats.split.Splits;
import org.erplens.study.report.ReportSection;
import org.erplens.study.results.EvaluatedStudy;
import org.erplens.util.Text;

/**
 * The filters of a study's first network, on its training trials. Filters differ by fold, and
 * cannot be averaged.
 *
 * @param penalty the smoothness penalty that it was trained with, or 0
 * @param withoutPenalty those of the same fold trained without it; empty if there was none, or if
 *     that training diverged
 */
public record FoldFilters(
    String fold, FilterSummary summary, double penalty, Optional<FilterSummary> withoutPenalty) {
  /** Empty for a decoder that has no filters. Where there is a penalty, this trains one network. */
  static Optional<FoldFilters> of(EvaluatedStudy study, long seed, int threads) {
    Evaluation chosen = study.evaluations().get(0);
    FoldResult first =
        chosen.folds().stream().filter(FoldResult::predicted).findFirst().orElseThrow();
    return filtersOf(study, first)
        .map(
            summary -> {
              double penalty =
                  summary.spatial().isEmpty()
                      ? 0
                      : Tuning.SMOOTHNESS.in(chosen.steps().get(0)).orElse(0.0);
              return new FoldFilters(
                  first.fold().name(),
                  summary,
                  penalty,
                  penalty > 0
                      ? filtersOf(study, withoutPenalty(study, first, seed, threads))
                      : Optional.empty());
            });
  }

  ReportSection section() {
    ReportSection section =
        ExplanationSections.filters(summary, "the network of one fold (" + fold + ")");
    if (penalty > 0) {
      withoutPenalty.ifPresentOrElse(
          without ->
              section.figure(
                  FilterFigures.compared(
                      summary,
                      "With the smoothness penalty of " + Text.number(penalty),
                      without,
                      "Without it, trained alike")),
          () ->
              section.note(
                  "Without the smoothness penalty the training diverged, so there is nothing to compare."));
    }
    return section;
  }

  private static FoldResult withoutPenalty(
      EvaluatedStudy study, FoldResult fold, long seed, int threads) {
    DecoderRun entry = study.evaluations().get(0).entry();
    DecoderSpec spec = entry.spec();
    Splits splits = entry.splits();
    DecoderRun plain =
        new DecoderRun(
            spec.model() + " without the penalty",
            new DecoderSpec(spec.model(), spec.tuning().withSmoothness(0), spec.device()),
            new Splits(
                splits.settings(), List.of(fold.fold()), splits.acrossSubjects(), splits.step()));
    return CrossValidation.run(study.trials(), List.of(plain), seed, threads, study.log())
        .get(0)
        .folds()
        .get(0);
  }

  private static Optional<FilterSummary> filtersOf(EvaluatedStudy study, FoldResult fold) {
    return fold.decoder()
        .flatMap(Decoder::filters)
        .map(
            filters ->
                FilterSummary.of(
                    filters, study.trials().select(fold.fold().training()), study.log()));
  }
}
