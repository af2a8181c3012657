package org.erplens.command.explaining;

import java.nio.file.Path;
import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.ModelCommand;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.decoder.LearnedFilters;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.explain.FilterSummary;
import org.erplens.figure.explain.FilterFigures;
import org.erplens.study.analysis.ExplanationSections;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Shows what a trained network's first layers have learned. */
@Plugin(
    type = Command.class,
    name = "filters",
    label = "Show Learned Filters...",
    description =
        "Show a network's spatial filters, their patterns and activations, and its temporal kernels.",
    headless = true,
    visible = false,
    priority = Stage.EXPLAINING - 3)
@Section("Output")
public final class FiltersCommand extends ModelCommand {
  @Parameter(
      label = "Model to compare with",
      description =
          "A second model file to show beside it, such as one trained with --smoothness 0.",
      required = false,
      persist = false,
      style = Style.OPEN)
  private String compareWith = "";

  @Parameter(
      label = "Report folder",
      description =
          "A folder for the figures, the table of weights and patterns, and a page that shows them.",
      required = false,
      persist = false,
      style = Style.FOLDER + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Overwrite the report",
      description = ExplainOptions.OVERWRITE,
      required = false,
      persist = false)
  private boolean overwrite;

  @Override
  protected Outcome execute(Progress progress) {
    ReportFolder folder = output.isBlank() ? null : ReportFolder.claim(path(output), overwrite);
    TrainedModel model = model();
    String name = model.manifest().model();
    FilterSummary summary = summary(model, progress);
    ReportSection section = ExplanationSections.filters(summary, name);
    if (!compareWith.isBlank()) {
      TrainedModel other = ModelFile.read(path(compareWith), "cpu");
      FilterSummary second = summary(other, progress);
      if (summary.spatial().isEmpty() || second.spatial().isEmpty()) {
        throw UserError.in(
            path(compareWith),
            "Only networks that both have spatial filters can be compared.",
            "Leave --compare-with out.");
      }
      section.figure(FilterFigures.compared(summary, title(model), second, title(other)));
    }
    String text =
        name
            + " has "
            + Text.count(summary.spatial().size(), "spatial filter")
            + " and "
            + Text.count(summary.kernels().size(), "temporal kernel")
            + ".";
    List<Table> tables = summary.spatial().isEmpty() ? List.of() : List.of(summary.table());
    if (folder == null) {
      return new Outcome(text, List.of(), tables, section.figures(), null);
    }
    Report report = new Report("Filters of " + name, text).add(section);
    report
        .section("Methods")
        .methods(
            summary.spatial().isEmpty()
                ? model.manifest().history()
                : FilterSummary.STEP.after(model.manifest().history()));
    Path page = folder.write(report, tables, threads(), progress);
    return new Outcome(text + "\nReport: " + page, List.of(), List.of(), section.figures(), page);
  }

  private FilterSummary summary(TrainedModel model, Progress progress) {
    LearnedFilters filters =
        model
            .decoder()
            .filters()
            .orElseThrow(
                () ->
                    UserError.of(
                        "The decoder "
                            + model.manifest().model()
                            + " has no learned filters to show.",
                        "Give a convolutional network, or use explain, which serves every decoder."));
    return FilterSummary.of(filters, loadFor(model, progress).trials(), progress);
  }

  private static String title(TrainedModel model) {
    List<Step> history = model.manifest().history();
    return model.manifest().model()
        + ", smoothness "
        + history.get(history.size() - 1).settings().getOrDefault("smoothness", "0");
  }
}
