/**
 * The types that every other package speaks in: recordings, epochs, scaleograms and attributions as
 * ImgLib2 images, with their channels, events and history; progress; and the user's errors.
 *
 * <p>All are immutable but for their samples, which are shared and never copied. Code that did not
 * allocate a sample array must not write to it.
 */
@Internal
@NullMarked
package org.erplens.data;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
