/** Filters and resampling along time. */
@Internal
@NullMarked
package org.erplens.signal.filter;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
