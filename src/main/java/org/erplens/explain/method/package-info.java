/** The attribution methods, one plugin each. */
@Internal
@NullMarked
package org.erplens.explain.method;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
