/** Statistical tests, and who and when each trial is, which splits and scores both need. */
@Internal
@NullMarked
package org.erplens.stats;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
