/** Files of named arrays, from NumPy and MATLAB, and how their arrays become EEG. Internal. */
@Internal
@NullMarked
package org.erplens.io.array;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
