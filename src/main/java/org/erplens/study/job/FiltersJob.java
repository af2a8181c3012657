package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.decoder.LearnedFilters;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.decoder.Tuning;
import org.erplens.explain.FilterSummary;
import org.erplens.figure.explain.FilterFigures;
import org.erplens.study.analysis.ExplanationSections;
import org.erplens.study.model.AlignedStudy;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/** Shows what a trained network's first layers have learned, perhaps beside another's. */
public record FiltersJob(ModelPlan plan, Optional<Path> otherModel, ReportTarget target) {
  public JobResult run(Progress progress) {
    Optional<ReportFolder> folder = target.claim();
    TrainedModel model = plan.model();
    FilterSummary summary = summary(model, progress);
    ReportSection section = ExplanationSections.filters(summary, model.name());
    if (otherModel.isPresent()) {
      TrainedModel other = ModelFile.read(otherModel.get(), "cpu");
      FilterSummary second = summary(other, progress);
      if (summary.spatial().isEmpty() || second.spatial().isEmpty()) {
        throw UserError.in(
            otherModel.get(),
            "Only networks that both have spatial filters can be compared.",
            "Leave --compare-with out.");
      }
      section.figure(FilterFigures.compared(summary, title(model), second, title(other)));
    }
    String text =
        model.name()
            + " has "
            + Text.count(summary.spatial().size(), "spatial filter")
            + " and "
            + Text.count(summary.kernels().size(), "temporal kernel")
            + ".";
    List<Table> tables = summary.spatial().isEmpty() ? List.of() : List.of(summary.table());
    if (folder.isEmpty()) {
      return JobResult.of(text, tables, section.figures());
    }
    Report report = new Report("Filters of " + model.name(), text).add(section);
    report
        .section("Methods")
        .methods(tables.isEmpty() ? model.history() : FilterSummary.STEP.after(model.history()));
    return JobResult.of(text, List.of(), section.figures())
        .reportedIn(
            Optional.of(folder.get().write(report, tables, plan.input().threads(), progress)));
  }

  private FilterSummary summary(TrainedModel model, Progress progress) {
    LearnedFilters filters =
        model
            .decoder()
            .filters()
            .orElseThrow(
                () ->
                    UserError.of(
                        "The decoder " + model.name() + " has no learned filters to show.",
                        "Give a convolutional network, or use explain, which serves every decoder."));
    AlignedStudy input = plan.load(model, progress);
    input.alignment().summary().lines().forEach(progress::note);
    return FilterSummary.of(filters, input.study().trials(), progress);
  }

  private static String title(TrainedModel model) {
    Step training = model.history().get(model.history().size() - 1);
    return model.name() + ", smoothness " + Text.exact(Tuning.SMOOTHNESS.in(training).orElse(0.0));
  }
}
