/** Splits of trials that keep tests honest. */
@Internal
@NullMarked
package org.erplens.stats.split;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
