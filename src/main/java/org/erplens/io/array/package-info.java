/** Files of named arrays, from NumPy and MATLAB, and how their arrays become EEG. Internal. */
@NullMarked
package org.erplens.io.array;

import org.jspecify.annotations.NullMarked;
