/** Figures of the EEG itself: ERPs, scaleograms and removed blinks. */
@Internal
@NullMarked
package org.erplens.figure.signal;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
