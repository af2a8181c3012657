/** Slides a trained decoder over continuous EEG. */
@Internal
@NullMarked
package org.erplens.evaluate.scan;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
