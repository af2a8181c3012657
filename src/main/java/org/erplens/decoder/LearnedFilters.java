package org.erplens.decoder;

import java.util.List;
import org.erplens.data.Trials;
import org.erplens.util.Api;

/** The filters of a network's first layers. */
@Api
public interface LearnedFilters {
  /** For each spatial filter, its weight on each row of the unscaled input. May be empty. */
  List<float[]> spatial();

  /** The taps of each temporal kernel of the first convolution over time. May be empty. */
  List<float[]> temporal();

  /**
   * The trials as one spatial filter receives them: after the temporal kernel that comes before it,
   * if there is one. The filter's weights applied to these give its activation, up to a constant.
   */
  Trials seenBy(int filter, Trials trials);
}
