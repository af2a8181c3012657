package org.erplens.explain.measure;

import java.util.List;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;

/**
 * The wave that is measured in a class.
 *
 * @param label the class's place
 * @param difference whether the reference class's ERP is subtracted first
 * @param window in the mean of all trials, by samples of the working epochs
 * @param windowsByFold the same from each fold's training trials, which is what templates use
 * @param given whether the user chose the window, which then stays where it is for every subject
 * @param site where the amplitude is read
 * @param sign 1 if the wave is positive there, else -1
 * @param clearest where latency is read: the site, or the wave's own channel if the site has little
 *     of it
 * @param share the wave at the site, as a multiple of that at {@code clearest}
 */
public record Component(
    int label,
    boolean difference,
    Peak window,
    List<Peak> windowsByFold,
    boolean given,
    Site site,
    int sign,
    Site clearest,
    double share) {
  /** Whether the wave lies elsewhere than at the site that the user chose. */
  public boolean liesElsewhere() {
    return share != 1;
  }

  /** The wave's sign where it is clearest. */
  public int clearestSign() {
    return share < 0 ? -sign : sign;
  }
}
