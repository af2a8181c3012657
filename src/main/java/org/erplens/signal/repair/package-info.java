/** Cleaning that mixes channels or compares them: references, bad channels, FASTER and blinks. */
@Internal
@NullMarked
package org.erplens.signal.repair;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
