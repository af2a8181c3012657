package org.erplens.library;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Table;
import org.erplens.util.Api;

/**
 * A decoder's output for some trials, or for the windows of a scan.
 *
 * @param classes in the order of the probabilities, the reference first
 * @param table a row for each, which also says which trial or window it is
 */
@Api
public record Predictions(List<String> classes, Table table) {
  /** A copy of the probabilities, by row of the table and class. */
  public double[][] probabilities() {
    List<double[]> columns = classes.stream().map(name -> table.numbers("p_" + name)).toList();
    return IntStream.range(0, table.rows().size())
        .mapToObj(row -> columns.stream().mapToDouble(column -> column[row]).toArray())
        .toArray(double[][]::new);
  }
}
