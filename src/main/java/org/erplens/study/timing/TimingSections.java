package org.erplens.study.timing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.evaluate.timecourse.TimecourseSettings;
import org.erplens.explain.check.ControlTrials;
import org.erplens.explain.measure.MeasureSettings;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.erplens.study.design.DecodingCells;
import org.erplens.study.design.DesignResults;
import org.erplens.study.report.ReportSection;

/**
 * What the report of a whole study says of when the classes differ, and of single trials. A study
 * that allows for neither is still analyzed, so a refusal becomes a note.
 */
public record TimingSections(List<ReportSection> sections, List<Table> tables, List<Step> steps) {
  /**
   * Decodes in time under one repeat of the study's scheme, and measures.
   *
   * @param given those of the study's ERPs, or its scaleograms if it has no waves
   * @param cells takes the results of each cell of the design
   */
  public static TimingSections of(
      Trials given,
      DesignResults cells,
      SplitSettings scheme,
      long seed,
      int threads,
      Progress progress) {
    TimingSections all =
        new TimingSections(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Map<String, List<String>> columns = new LinkedHashMap<>(given.table().columns());
    columns.remove(ControlTrials.ROW);
    Trials trials = given.withTable(new TrialTable(columns, given.table().classes()));
    SplitSettings once =
        new SplitSettings(
            scheme.scheme(),
            scheme.folds(),
            1,
            scheme.testShare(),
            scheme.column(),
            scheme.balanceFirst());
    all.add(
        TimecourseResults.TITLE,
        "timecourse",
        progress,
        log -> {
          TimecourseResults results =
              TimecourseResults.of(
                  trials,
                  Splits.of(trials, once, seed, log),
                  TimecourseSettings.DEFAULT.withSplits(once).withSeed(seed),
                  threads,
                  log);
          all.tables.add(results.curves());
          DecodingCells.addCurves(cells, results.decoding(), false, threads, log);
          all.steps.add(results.step());
          return results.section();
        });
    if (trials instanceof Epochs epochs) {
      all.add(
          MeasureResults.TITLE,
          "measure",
          progress,
          log -> {
            MeasureResults results =
                MeasureResults.of(
                    epochs, cells.design(), MeasureSettings.DEFAULT.withSeed(seed), threads, log);
            all.tables.add(results.trials());
            MeasureCells.addTo(cells, results.measured(), false);
            all.tables.addAll(results.tables());
            all.steps.add(results.step());
            return results.section(false);
          });
    }
    return all;
  }

  /**
   * Its warnings concern one section only, so they stand there and not at the top of the report.
   */
  private void add(
      String title, String command, Progress progress, Function<Progress, ReportSection> work) {
    MessageLog log =
        new MessageLog(
            new ForwardingProgress(progress) {
              @Override
              public void note(String message) {}

              @Override
              public void warn(String message) {}
            });
    try {
      ReportSection section = work.apply(log);
      log.warnings().forEach(section::warning);
      log.notes().forEach(section::note);
      sections.add(
          section.note(
              "This section uses the same trials as the ERPs above. The command "
                  + command
                  + " has more options."));
    } catch (UserError unfit) {
      sections.add(
          new ReportSection(title)
              .note(
                  "This was left out. The command "
                      + command
                      + " would say: "
                      + unfit.getMessage()));
    }
  }
}
