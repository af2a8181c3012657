package org.erplens.library;

import java.util.List;
import org.erplens.data.Table;
import org.erplens.figure.Figure;
import org.erplens.study.design.DesignResults;
import org.erplens.util.Api;

/** Each person's measures in each cell of the design, and their tests. */
@Api
public final class Statistics {
  private final DesignResults results;
  private final List<Table> tables;

  Statistics(DesignResults results) {
    this.results = results;
    tables = results.tables();
  }

  /** The design and what differs, a sentence to a line, with any concern about the groups. */
  public String summary() {
    return results.after("").strip();
  }

  /** The rows of {@code cells.csv}: one for each subject, cell and region. */
  public Table cells() {
    return named("Cells");
  }

  /** The rows of {@code anova.csv}: one for each measure, region and effect. */
  public Table anova() {
    return named("ANOVA");
  }

  /** The rows of {@code contrasts.csv}: differences between levels, with Holm's p and Hedges' g. */
  public Table contrasts() {
    return named("Contrasts");
  }

  /** Every table, also the wide one and, where the step has them, those of clusters and people. */
  public List<Table> tables() {
    return tables;
  }

  /** The cells' waves and maps, and each person's values. */
  public List<Figure> figures() {
    return results.evidence().figures();
  }

  private Table named(String name) {
    return tables.stream().filter(table -> table.name().equals(name)).findFirst().orElseThrow();
  }
}
