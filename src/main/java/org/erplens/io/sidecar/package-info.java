/**
 * Files that describe a recording from beside it: events tables and electrode positions. Internal.
 */
@Internal
@NullMarked
package org.erplens.io.sidecar;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
