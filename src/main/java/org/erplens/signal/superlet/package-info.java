/**
 * The superlet transform of one signal. Internal: {@link org.erplens.signal.ScaleogramMaker} is the
 * way in.
 */
@Internal
@NullMarked
package org.erplens.signal.superlet;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
