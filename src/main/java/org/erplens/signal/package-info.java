/**
 * From raw recordings to decoder input. {@link org.erplens.signal.Preprocessing} says what is to be
 * done, and {@link org.erplens.signal.Pipeline} does it.
 */
@Internal
@NullMarked
package org.erplens.signal;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
