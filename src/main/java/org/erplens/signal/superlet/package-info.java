/**
 * The superlet transform of one signal. Internal: {@link org.erplens.signal.ScaleogramMaker} is the
 * way in.
 */
@NullMarked
package org.erplens.signal.superlet;

import org.jspecify.annotations.NullMarked;
