/** Starts libtorch on the right device, and owns the native memory of whatever runs on it. */
@NullMarked
package org.erplens.decoder.engine;

import org.jspecify.annotations.NullMarked;
