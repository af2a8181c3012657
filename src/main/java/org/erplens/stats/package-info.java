/** Splits of trials that keep tests honest, metrics, and statistical tests. */
@NullMarked
package org.erplens.stats;

import org.jspecify.annotations.NullMarked;
