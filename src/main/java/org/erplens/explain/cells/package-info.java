/** Each person's averages and measures in each cell of a design. */
@Internal
@NullMarked
package org.erplens.explain.cells;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
