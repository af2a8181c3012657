/** Figures that draw themselves, for reports, files and windows alike. */
@Internal
@NullMarked
package org.erplens.figure;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
