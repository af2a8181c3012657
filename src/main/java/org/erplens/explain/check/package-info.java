/** Evidence that an attribution map means something, and the verdict that follows from it. */
@Internal
@NullMarked
package org.erplens.explain.check;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
