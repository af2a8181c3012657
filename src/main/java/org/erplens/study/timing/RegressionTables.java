package org.erplens.study.timing;

import java.util.List;
import org.erplens.data.Table;
import org.erplens.explain.measure.Regression;
import org.erplens.explain.measure.SingleTrials;

/** The lines of single-trial measures on one column each. */
final class RegressionTables {
  private RegressionTables() {}

  /** A row for each class, column and measure, over subjects. */
  static Table overSubjects(SingleTrials measured, List<Regression> regressions) {
    return new Table(
        "Regression",
        List.of(
            "label",
            "measure",
            "column",
            "over",
            "subjects",
            "slope",
            "low",
            "high",
            "r",
            "p",
            "corrected_slope"),
        regressions.stream()
            .map(
                one ->
                    List.<Object>of(
                        measured.name(one.component()),
                        one.measure(),
                        one.column(),
                        one.lines().isEmpty()
                            ? "subjects' means"
                            : one.subjects() == 1 ? "trials" : "subjects' slopes",
                        one.subjects(),
                        one.slope().value(),
                        one.slope().low(),
                        one.slope().high(),
                        one.r(),
                        one.p(),
                        one.correctedSlope()))
            .toList());
  }

  /** The same within each subject. */
  static Table bySubject(SingleTrials measured, List<Regression> regressions) {
    return new Table(
        "Regression by subject",
        List.of(
            "subject", "label", "measure", "column", "trials", "slope", "low", "high", "r", "p"),
        regressions.stream()
            .flatMap(
                one ->
                    one.lines().stream()
                        .map(
                            line ->
                                List.<Object>of(
                                    line.subject(),
                                    measured.name(one.component()),
                                    one.measure(),
                                    one.column(),
                                    line.trials(),
                                    line.slope().value(),
                                    line.slope().low(),
                                    line.slope().high(),
                                    line.r(),
                                    line.p())))
            .toList());
  }
}
