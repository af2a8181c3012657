/** Figures of attributions, of their checks, and of learned filters. */
@NullMarked
package org.erplens.figure.explain;

import org.jspecify.annotations.NullMarked;
