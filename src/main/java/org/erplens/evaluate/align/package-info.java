/** Finds the shift of the events at which a decoder meets another experiment's response. */
@Internal
@NullMarked
package org.erplens.evaluate.align;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
