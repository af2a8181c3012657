/** Reads row-and-column spellers. */
@NullMarked
package org.erplens.evaluate.spell;

import org.jspecify.annotations.NullMarked;
