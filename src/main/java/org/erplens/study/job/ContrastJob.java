package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Region;
import org.erplens.data.UserError;
import org.erplens.evaluate.align.Alignment;
import org.erplens.evaluate.contrast.Contrast;
import org.erplens.evaluate.contrast.ContrastDesign;
import org.erplens.evaluate.contrast.ContrastTables;
import org.erplens.evaluate.contrast.JointModel;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.evaluate.contrast.Observations;
import org.erplens.figure.Figure;
import org.erplens.figure.decoding.ContrastFigures;
import org.erplens.figure.decoding.HistogramFigures;
import org.erplens.runtime.MessageLog;
import org.erplens.study.model.ModelContrast;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.model.ModelScan;
import org.erplens.study.model.TransferChecks;
import org.erplens.study.timing.StoredMeasures;
import org.erplens.util.Text;

/** Compares conditions by a trained model's output, beside their ERPs. */
public record ContrastJob(
    ModelPlan plan, ContrastDesign design, Settings settings, ReportTarget target) {
  /**
   * How the trials are measured and tested.
   *
   * @param subsets the random subsets that are tested for each share of the trials
   * @param measures stored single-trial measures, which become columns and are tested too
   */
  public record Settings(
      int stepSamples,
      Interval rangeSeconds,
      Region region,
      Interval amplitudeSeconds,
      int subsets,
      long seed,
      Optional<Path> measures) {
    public Settings {
      if (!rangeSeconds.contains(0)) {
        throw UserError.of(
            "The range "
                + rangeSeconds
                + " leaves out the event itself, where the decoder is tested.",
            "Give a --range such as -1:1.");
      }
    }
  }

  /**
   * The contrast, and what there is to show of it.
   *
   * @param auc of targets against non-targets, as the mean over subjects
   * @param summary as shown, but for the files that were written
   */
  public record Result(
      Contrast contrast, double auc, Alignment alignment, String summary, JobResult shown) {}

  public Result run(Progress listener) {
    Progress progress = new MessageLog(listener);
    OutputFiles files = new OutputFiles(plan.input(), target);
    ModelScan scan = plan.scan(settings.stepSamples, progress);
    Interval window = settings.amplitudeSeconds;
    ModelContrast measuring =
        new ModelContrast(scan, settings.rangeSeconds, settings.region, window);
    Optional<StoredMeasures> stored = settings.measures.map(StoredMeasures::read);
    Observations observed = measuring.observe(plan.input().sources(progress), progress);
    Observations seen =
        stored
            .map(one -> observed.withTable(one.joinedTo(observed.table(), progress)))
            .orElse(observed);
    Contrast contrast =
        Contrast.of(
            seen,
            design.conditions(seen.table()),
            design.question(),
            settings.subsets,
            settings.seed,
            progress);
    ModelContrast.checkShifts(contrast, scan.alignment(), progress);
    double auc =
        TransferChecks.auc(
            seen.table(),
            IntStream.range(0, seen.table().size()).toArray(),
            seen.atOnset(),
            progress);
    ContrastTables tables = new ContrastTables(contrast);
    Optional<MeasureContrast> single =
        stored.map(
            one ->
                MeasureContrast.of(
                    seen.table(), design.factors(), contrast.conditions(), design.question()));
    JointModel joint = jointModel(contrast);
    JobResult result =
        JobResult.of(
            "The decoder tells targets from non-targets with a mean AUC of "
                + Text.fixed(auc, 3)
                + ".\nBoth measures are less the subject's non-targets: the decoder's probability of a target at the event, and the mean of "
                + measuring.region()
                + " over "
                + window
                + " s in "
                + seen.unit()
                + ".\n"
                + tables.summary()
                + joint.remark()
                + single.map(one -> "\n" + one.summary()).orElse(""),
            Stream.of(
                    List.of(tables.conditions(), tables.tests()),
                    joint.tables(),
                    single.map(one -> List.of(one.means(), one.tests())).orElse(List.of()),
                    tables.means(design.factors()))
                .flatMap(List::stream)
                .toList(),
            figures(contrast, measuring.region()));
    JobResult whole = result.after(scan.alignment());
    return new Result(
        contrast,
        auc,
        scan.alignment(),
        whole.summary(),
        target.path().isEmpty()
            ? whole
            : files.deliver(
                List.of(ModelContrast.table(contrast), tables.curves(), tables.shares()),
                result,
                scan.alignment()));
  }

  private JointModel jointModel(Contrast contrast) {
    JointModel joint =
        new JointModel(contrast.observations().table(), design.factors(), design.splitReference());
    contrast.measures().forEach(measure -> joint.test(measure.name(), measure.relative()));
    return settings.measures.isPresent() ? joint.testSingleTrials("single-trial ") : joint;
  }

  private List<Figure> figures(Contrast contrast, String region) {
    Interval window = settings.amplitudeSeconds;
    return Stream.of(
            List.of(
                ContrastFigures.curves(contrast, region, window),
                ContrastFigures.shares(contrast),
                ContrastFigures.subsets(contrast, region, window, settings.seed)),
            HistogramFigures.ofFactors(contrast.observations().table(), design),
            HistogramFigures.ofNearbyEvents(contrast, region, window))
        .flatMap(List::stream)
        .toList();
  }
}
