/** Metrics of predictions, with their intervals and their test against chance. */
@Internal
@NullMarked
package org.erplens.stats.score;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
