/** Attributions of single trials, their summaries over trials and subjects, and their checks. */
@Internal
@NullMarked
package org.erplens.explain;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
