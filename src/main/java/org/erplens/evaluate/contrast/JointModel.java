package org.erplens.evaluate.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.signal.events.Selection;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Anova;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.DesignRequest;
import org.erplens.stats.design.Model;
import org.erplens.util.Text;

/**
 * Both factors of a contrast and their interaction in one analysis of variance, since the test of
 * two conditions cannot say which factor made the difference.
 */
public final class JointModel {
  private final TrialTable table;
  private final List<Factor> factors;
  private final Selection reference;
  private final List<List<Object>> rows = new ArrayList<>();
  private String obstacle = "too few subjects have trials in all of their conditions.";

  /** {@code reference} picks the targets to which a log-normal split is fitted. */
  public JointModel(TrialTable table, List<Factor> factors, Selection reference) {
    this.table = table;
    this.factors = factors;
    this.reference = reference;
  }

  /** Tests a value of each trial, if there are two factors . */
  public JointModel test(String measure, double[] values) {
    if (factors.size() < 2) {
      return this;
    }
    int[] labels = table.classIndices();
    int[] targets = IntStream.range(0, labels.length).filter(trial -> labels[trial] > 0).toArray();
    List<Conditions> levels =
        factors.stream().map(factor -> factor.apply(table.select(targets), reference)).toList();
    int[] known =
        IntStream.range(0, targets.length)
            .filter(
                at ->
                    Double.isFinite(values[targets[at]])
                        && levels.stream().allMatch(one -> one.ofTrial()[at] >= 0))
            .toArray();
    List<String> subjects = Subjects.names(table);
    boolean alone = Indices.groups(known, at -> subjects.get(targets[at])).size() == 1;
    // The quotation marks keep a factor apart from the columns that every table of trials has.
    List<String> names = factors.stream().map(factor -> '"' + factor.column() + '"').toList();
    Map<String, List<String>> columns = new LinkedHashMap<>();
    columns.put(TrialTable.LABEL, Collections.nCopies(known.length, "target"));
    columns.put(
        TrialTable.SUBJECT,
        Arrays.stream(known).mapToObj(at -> alone ? "" + at : subjects.get(targets[at])).toList());
    for (int index = 0; index < names.size(); index++) {
      Conditions own = levels.get(index);
      columns.put(
          names.get(index),
          Arrays.stream(known).mapToObj(at -> own.names().get(own.ofTrial()[at])).toList());
    }
    TrialTable cells = new TrialTable(columns, List.of());
    try {
      Design design = Design.of(cells, new DesignRequest(names, List.of()), Progress.NONE);
      double[] means =
          design.members(cells).stream()
              .mapToDouble(
                  own ->
                      Arrays.stream(own)
                          .mapToDouble(at -> values[targets[known[at]]])
                          .average()
                          .orElse(Double.NaN))
              .toArray();
      Model.of(design, row -> !Double.isNaN(means[row]))
          .ifPresent(
              model ->
                  Anova.of(model, means)
                      .forEach(
                          one ->
                              rows.add(
                                  List.of(
                                      measure,
                                      alone
                                          ? "trials of one subject"
                                          : Text.count(model.people(), "subject"),
                                      one.effect().replace("\"", ""),
                                      one.df1(),
                                      one.df2(),
                                      one.f(),
                                      one.p(),
                                      one.pCorrected(),
                                      one.partialEta()))));
    } catch (UserError unfit) {
      obstacle = "a combination of their levels has no trial.";
    }
    return this;
  }

  /** Adds those single-trial measures that are no factor, with a prefix to their names. */
  public JointModel testSingleTrials(String prefix) {
    Stream.of(MeasureContrast.LATENCY, MeasureContrast.AMPLITUDE)
        .filter(column -> factors.stream().noneMatch(factor -> factor.column().equals(column)))
        .forEach(column -> test(prefix + column, table.numbers(column)));
    return this;
  }

  /** One table, or none. */
  public List<Table> tables() {
    return rows.isEmpty()
        ? List.of()
        : List.of(
            new Table(
                "Joint model",
                List.of("measure", "over", "effect", "df1", "df2", "F", "p", "p_gg", "pes"),
                rows));
  }

  /** A further line for a summary; nothing with one factor. */
  public String remark() {
    return factors.size() < 2
        ? ""
        : "\nWith two factors, the test compares two of their combinations, and is not the effect of either factor. "
            + (rows.isEmpty()
                ? "There is no joint model, since " + obstacle
                : "The table Joint model tests each factor and their interaction.");
  }
}
