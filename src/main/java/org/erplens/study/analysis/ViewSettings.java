package org.erplens.study.analysis;

import java.util.List;
import org.erplens.data.Scaleograms;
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
 * @param frequenciesHz those over which the attributions of waves are split; if none, the usual
 *     ones
 */
public record ViewSettings(String region, String sortBy, int clusters, List<Double> frequenciesHz) {
  public static final ViewSettings DEFAULT = new ViewSettings("auto", "", 0);

  public ViewSettings(String region, String sortBy, int clusters) {
    this(region, sortBy, clusters, List.of());
  }

  /** The same, with attributions that are split over these frequencies. */
  public ViewSettings over(List<Double> frequencies) {
    return new ViewSettings(region, sortBy, clusters, frequencies);
  }

  /** Refuses a region or column that these trials do not have, before any long work. */
  public void check(Trials trials) {
    Site.check(region, trials.channels());
    if (trials instanceof Scaleograms maps
        && !frequenciesHz.isEmpty()
        && !frequenciesHz.equals(maps.frequenciesHz())) {
      throw UserError.of(
          "This model reads scaleograms, so its attributions have its own frequencies already.",
          "Leave out --freqs, or give a model of waves, such as lensnet trained without --freqs.");
    }
    List<String> columns = TrialPeaks.columns(trials.table());
    if (!sortBy.isEmpty() && !columns.contains(sortBy)) {
      throw UserError.of(
          "The trials cannot be sorted by '" + sortBy + "'.",
          "Choose one of: " + String.join(", ", columns) + ".");
    }
  }
}
