/** Reads row-and-column spellers. */
@Internal
@NullMarked
package org.erplens.evaluate.spell;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
