package org.erplens.library;

import java.util.List;
import org.erplens.data.Table;
import org.erplens.figure.Figure;
import org.erplens.study.design.DesignResults;
import org.erplens.study.job.MeasureJob;
import org.erplens.study.timing.MeasureResults;
import org.erplens.util.Api;

/** The latency and amplitude of an ERP component in single trials. */
@Api
public final class Measures {
  private final MeasureResults results;

  private final DesignResults cells;

  Measures(MeasureJob.Result result) {
    results = result.results();
    cells = result.cells();
  }

  /**
   * The rows of {@code trials.csv}: {@code latency_ms} and {@code amplitude} in the trials' unit,
   * each with its standard deviation, and the trial's own columns. A trial that could not be
   * measured has NaN.
   */
  public Table trials() {
    return results.trials();
  }

  /**
   * A row for each subject and class: mean latency and jitter in milliseconds, amplitude,
   * reliability and measurement errors.
   */
  public Table subjects() {
    return results.subjects();
  }

  /**
   * The slopes of both measures on {@code rt}, or on the columns of the option {@code regress-on},
   * for one unit of the column. It has no rows if there is no such column.
   */
  public Table regression() {
    return results.regression();
  }

  /** The trial images, the subjects' jitter and amplitude, and the regressions. */
  public List<Figure> figures() {
    return results.section(true).figures();
  }

  /** The results by the factors and covariates of the settings. */
  public Statistics statistics() {
    return new Statistics(cells);
  }
}
