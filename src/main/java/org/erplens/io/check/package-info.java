/** A last look at events and trials, for the faults that no reader knows of. Internal. */
@Internal
@NullMarked
package org.erplens.io.check;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
