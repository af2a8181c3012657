/** Attributions of single trials, their summaries over trials and subjects, and their checks. */
@NullMarked
package org.erplens.explain;

import org.jspecify.annotations.NullMarked;
