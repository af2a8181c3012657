/** Splits of trials that keep tests honest, metrics, and statistical tests. */
@Internal
@NullMarked
package org.erplens.stats;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
