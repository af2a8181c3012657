/** Events from trigger lines, analog lines and the states of BCI2000. Internal. */
@Internal
@NullMarked
package org.erplens.io.trigger;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
