package org.erplens.library;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Table;
import org.erplens.figure.Figure;
import org.erplens.study.design.DesignResults;
import org.erplens.study.job.TimecourseJob;
import org.erplens.study.timing.TimecourseResults;
import org.erplens.util.Api;

/** How well the classes can be told apart at each time. */
@Api
public final class Timecourse {
  private final TimecourseResults results;

  private final DesignResults cells;

  Timecourse(TimecourseJob.Result result) {
    results = result.results();
    cells = result.cells();
  }

  /**
   * The rows of {@code timecourse.csv}: {@code subject}, {@code time} in seconds, and {@code auc}.
   * Scaleograms add {@code frequency} in Hz.
   */
  public Table curves() {
    return results.curves();
  }

  /**
   * A row for each time in seconds: the mean AUC, its 95% interval, and 1 if it lies in a
   * significant cluster.
   */
  public Table group() {
    return results.group();
  }

  /**
   * The significant clusters, with their ends in milliseconds and their p. A map without any lists
   * its heaviest, and a study that could not be tested has no rows.
   */
  public Table clusters() {
    return results.clusters();
  }

  /**
   * A copy of the AUC by subject, time of training and time of testing, in the order of {@link
   * #curves}. It is empty unless the option {@code generalize} was set.
   */
  public float[][][] generalization() {
    return results.decoding().generalization().stream()
        .flatMap(
            map ->
                map.bySubject().values().stream()
                    .map(
                        own ->
                            IntStream.range(0, map.rows())
                                .mapToObj(
                                    row ->
                                        Arrays.copyOfRange(
                                            own, row * map.columns(), (row + 1) * map.columns()))
                                .toArray(float[][]::new)))
        .toArray(float[][][]::new);
  }

  /** The curve with its scalp patterns, and the maps that were asked for. */
  public List<Figure> figures() {
    return results.figures();
  }

  /** The results by the factors and covariates of the settings. */
  public Statistics statistics() {
    return new Statistics(cells);
  }
}
