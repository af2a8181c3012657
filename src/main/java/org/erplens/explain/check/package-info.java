/** Evidence that an attribution map means something, and the verdict that follows from it. */
@NullMarked
package org.erplens.explain.check;

import org.jspecify.annotations.NullMarked;
