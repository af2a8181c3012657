package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Region;
import org.erplens.data.UserError;
import org.erplens.evaluate.contrast.Conditions;
import org.erplens.evaluate.contrast.Contrast;
import org.erplens.evaluate.contrast.ContrastTables;
import org.erplens.evaluate.contrast.Factor;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.evaluate.contrast.Observations;
import org.erplens.evaluate.contrast.Question;
import org.erplens.figure.decoding.ContrastFigures;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.events.Selection;
import org.erplens.study.model.ModelContrast;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.model.ModelScan;
import org.erplens.study.timing.StoredMeasures;

/**
 * Compares conditions by a trained model's output, beside their ERPs.
 *
 * @param splitReference the targets to which a log-normal split is fitted
 * @param measures stored single-trial measures, which become columns and are tested too
 * @param subsets the random subsets that are tested for each share of the trials
 */
public record ContrastJob(
    ModelPlan plan,
    int stepSamples,
    List<Factor> factors,
    Optional<Question> question,
    Selection splitReference,
    Interval rangeSeconds,
    Region region,
    Interval amplitudeSeconds,
    int subsets,
    long seed,
    Optional<Path> measures,
    ReportTarget target) {
  public ContrastJob {
    if (!splitReference.equals(Selection.ALL)
        && factors.stream().noneMatch(Factor::fitsReference)) {
      throw UserError.of(
          "--split-reference serves only a log-normal split.",
          "Leave it out, or write --conditions as COLUMN:lognormal.");
    } else if (!rangeSeconds.contains(0)) {
      throw UserError.of(
          "The range "
              + rangeSeconds
              + " leaves out the event itself, where the decoder is tested.",
          "Give a --range such as -1:1.");
    }
  }

  public JobResult run(Progress listener) {
    Progress progress = new MessageLog(listener);
    OutputFiles files = new OutputFiles(plan.input(), target);
    ModelScan scan = plan.scan(stepSamples, progress);
    ModelContrast measuring = new ModelContrast(scan, rangeSeconds, region, amplitudeSeconds);
    Optional<StoredMeasures> stored = measures.map(StoredMeasures::read);
    Observations observed = measuring.observe(plan.input().sources(progress), progress);
    Observations seen =
        stored
            .map(one -> observed.withTable(one.joinedTo(observed.table(), progress)))
            .orElse(observed);
    Contrast contrast =
        Contrast.of(
            seen,
            Conditions.of(factors, seen.table(), splitReference),
            question,
            subsets,
            seed,
            progress);
    ModelContrast.checkShifts(contrast, scan.alignment(), progress);
    ContrastTables tables = new ContrastTables(contrast);
    Optional<MeasureContrast> single =
        stored.map(
            one -> MeasureContrast.of(seen.table(), factors, contrast.conditions(), question));
    JobResult result =
        JobResult.of(
            "Both measures are less the subject's non-targets: the decoder's probability of a target at the event, and the mean of "
                + measuring.region()
                + " over "
                + amplitudeSeconds
                + " s in "
                + seen.unit()
                + ".\n"
                + tables.summary()
                + single.map(one -> "\n" + one.summary()).orElse(""),
            Stream.concat(
                    Stream.of(tables.conditions(), tables.tests()),
                    single.stream().flatMap(one -> Stream.of(one.means(), one.tests())))
                .toList(),
            List.of(
                ContrastFigures.curves(contrast, measuring.region(), seen.unit(), amplitudeSeconds),
                ContrastFigures.shares(contrast)));
    return target.path().isEmpty()
        ? result.after(scan.alignment())
        : files.deliver(
            List.of(ModelContrast.table(contrast), tables.curves(), tables.shares()),
            result,
            scan.alignment());
  }
}
