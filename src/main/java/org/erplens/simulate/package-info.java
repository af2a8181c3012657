/** Simulated oddball studies whose every wave, blink and fault is known. */
@NullMarked
package org.erplens.simulate;

import org.jspecify.annotations.NullMarked;
