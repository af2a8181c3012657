/** The EEG as stacked traces, in which a person looks, marks and reviews. */
@Internal
@NullMarked
package org.erplens.imagej.trace;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
