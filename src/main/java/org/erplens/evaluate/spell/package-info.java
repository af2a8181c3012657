/** Reads row-and-column spellers. */
@Internal
@NullMarked
package org.erplens.evaluate.spell;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
