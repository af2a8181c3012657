package org.erplens.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.figure.Figure;
import org.erplens.figure.signal.BlinkFigure;
import org.erplens.signal.Findings;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.util.Text;

/** The part of a report that shows what was interpolated, removed and rejected. */
public final class CleaningSection {
  private static final int FIGURES_IN_VIEW = 3;
  private static final int MOST_FIGURES = 100;

  private CleaningSection() {}

  /** Empty, and so not shown, if no cleaning was done. */
  public static ReportSection of(LoadedStudy study) {
    ReportSection section = of(study.findings(), study.trials().history());
    if (has(study.trials().history(), "reject")) {
      Table counts = study.counts();
      int dropped = counts.headings().indexOf("dropped");
      List<List<Object>> rows =
          counts.rows().stream().filter(row -> ((Number) row.get(dropped)).intValue() > 0).toList();

      if (rows.isEmpty()) {
        section.paragraph("No trial was rejected.");
      } else {
        section.table(new Table("Rejected trials", counts.headings(), rows));
      }
    }
    return section;
  }

  /** The findings by the names of their files, with the history that tells what was looked for. */
  public static ReportSection of(Map<String, Findings> findings, List<Step> history) {
    ReportSection section = new ReportSection("Cleaning");
    Table channels = badChannels(findings);
    if (!channels.rows().isEmpty()) {
      section.table(channels);
    } else if (has(history, "bad-channels")) {
      section.paragraph("No bad channel was found.");
    }
    Table components = blinks(findings);
    if (!components.rows().isEmpty()) {
      section.table(components);
      List<Figure> figures = figures(findings);
      figures.stream().limit(FIGURES_IN_VIEW).forEach(section::figure);
      if (figures.size() > FIGURES_IN_VIEW) {
        ReportSection more =
            new ReportSection(
                "The components of "
                    + Text.count(figures.size() - FIGURES_IN_VIEW, "more recording"));
        figures.stream().skip(FIGURES_IN_VIEW).forEach(more::figure);
        section.folded(
            figures.size() == MOST_FIGURES
                ? more.note("Only the first " + MOST_FIGURES + " recordings are drawn.")
                : more);
      }
    } else if (has(history, "ica")) {
      section.paragraph("No blink component was removed.");
    }
    return section;
  }

  public static Table badChannels(Map<String, Findings> findings) {
    List<List<Object>> rows = new ArrayList<>();
    findings.forEach(
        (file, found) ->
            found
                .badChannels()
                .forEach(
                    bad ->
                        rows.add(
                            List.of(
                                file,
                                bad.name(),
                                bad.reason(),
                                bad.interpolated() ? "interpolated" : "left in the data"))));
    return new Table("Bad channels", List.of("file", "channel", "why", "what was done"), rows);
  }

  public static Table blinks(Map<String, Findings> findings) {
    List<List<Object>> rows = new ArrayList<>();
    findings.forEach(
        (file, found) ->
            found
                .blinks()
                .forEach(
                    blink ->
                        rows.add(
                            List.of(
                                file,
                                blink.witness(),
                                blink.correlation(),
                                Math.round(100 * blink.varianceShare())))));
    return new Table(
        "Removed blink components",
        List.of("file", "compared with", "correlation", "variance (%)"),
        rows);
  }

  /** One figure for each recording from which components were removed. */
  public static List<Figure> figures(Map<String, Findings> findings) {
    return findings.entrySet().stream()
        .filter(entry -> !entry.getValue().blinks().isEmpty())
        .limit(MOST_FIGURES)
        .map(entry -> BlinkFigure.of(entry.getKey(), entry.getValue().blinks()))
        .toList();
  }

  private static boolean has(List<Step> history, String name) {
    return history.stream().anyMatch(step -> step.name().equals(name));
  }
}
