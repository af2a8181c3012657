/** Starts libtorch on the right device, and owns the native memory of whatever runs on it. */
@Internal
@NullMarked
package org.erplens.decoder.engine;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
