/** Starts libtorch on the right device, and owns the native memory of whatever runs on it. */
@Internal
@NullMarked
package org.erplens.decoder.engine;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
