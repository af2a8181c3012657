/** Slides a trained decoder over continuous EEG. */
@Internal
@NullMarked
package org.erplens.evaluate.scan;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
