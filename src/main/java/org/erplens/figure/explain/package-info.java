/** Figures of attributions, of their checks, and of learned filters. */
@Internal
@NullMarked
package org.erplens.figure.explain;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
