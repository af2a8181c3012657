/** Simulated oddball studies whose every wave, blink and fault is known. */
@Internal
@NullMarked
package org.erplens.simulate;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
