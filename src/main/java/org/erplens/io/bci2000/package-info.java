/** BCI2000's .dat files. Internal. */
@Internal
@NullMarked
package org.erplens.io.bci2000;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
