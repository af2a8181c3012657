/** Slides a trained decoder over continuous EEG. */
@NullMarked
package org.erplens.evaluate.scan;

import org.jspecify.annotations.NullMarked;
