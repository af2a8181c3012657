/** Compares conditions by a decoder's output and by ERP amplitude, as Solon et al. (2019) do. */
@Internal
@NullMarked
package org.erplens.evaluate.contrast;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
