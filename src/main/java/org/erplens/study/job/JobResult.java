package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Table;
import org.erplens.evaluate.align.Alignment;
import org.erplens.figure.Figure;
import org.erplens.figure.decoding.AlignmentFigures;
import org.erplens.study.design.DesignResults;

/** What a job has to show. Its files have been written. */
public record JobResult(
    String summary, List<Table> tables, List<Figure> figures, Optional<Path> report) {
  public static JobResult of(String summary, List<Table> tables, List<Figure> figures) {
    return new JobResult(summary, tables, figures, Optional.empty());
  }

  /** With the shift before the summary, and its plot after the figures. */
  JobResult after(Alignment alignment) {
    return new JobResult(
        (alignment.summary() + "\n" + summary).stripLeading(),
        tables,
        Stream.concat(figures.stream(), AlignmentFigures.of(alignment).stream()).toList(),
        report);
  }

  /** With what the design adds. Of tables that are saved, only the ANOVA is shown. */
  JobResult with(DesignResults cells, boolean saved) {
    return new JobResult(
        cells.after(summary),
        Stream.concat(tables.stream(), cells.shown(saved).stream()).toList(),
        cells.design().isStated() || cells.design().classIsBetween()
            ? Stream.concat(cells.section().figures().stream(), figures.stream()).toList()
            : figures,
        report);
  }

  /** With a report, if there is one, which the summary then points to. */
  JobResult reportedIn(Optional<Path> page) {
    return new JobResult(
        page.map(path -> (summary + "\nReport: " + path).stripLeading()).orElse(summary),
        tables,
        figures,
        page);
  }
}
