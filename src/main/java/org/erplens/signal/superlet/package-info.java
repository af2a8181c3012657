/** Superlet scaleograms. {@link org.erplens.signal.ScaleogramMaker} is the way in. */
@Internal
@NullMarked
package org.erplens.signal.superlet;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
