/** Compumedics Neuroscan's formats: Scan's .cnt, and Curry 7 and 8. Internal. */
@Internal
@NullMarked
package org.erplens.io.neuroscan;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
