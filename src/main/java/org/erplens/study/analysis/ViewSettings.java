package org.erplens.study.analysis;

import java.util.List;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.explain.Site;
import org.erplens.explain.TrialPeaks;

/**
 * How attributions are shown.
 *
 * @param region the channels for single trials, as {@link Site#of} reads them
 * @param sortBy the column that orders trial images; empty takes the class's probability
 * @param clusters how many groups of subjects; 0 leaves it to their number
 */
public record ViewSettings(String region, String sortBy, int clusters) {
  public static final ViewSettings DEFAULT = new ViewSettings("auto", "", 0);

  /** Refuses a region or column that these trials do not have, before any long work. */
  public void check(Trials trials) {
    Site.check(region, trials.channels());
    List<String> columns = TrialPeaks.columns(trials.table());
    if (!sortBy.isEmpty() && !columns.contains(sortBy)) {
      throw UserError.of(
          "The trials cannot be sorted by '" + sortBy + "'.",
          "Choose one of: " + String.join(", ", columns) + ".");
    }
  }
}
