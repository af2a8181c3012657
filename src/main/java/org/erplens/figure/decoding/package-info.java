/** Figures of how decoders learn and score, and of what they find when applied. */
@Internal
@NullMarked
package org.erplens.figure.decoding;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
