/** Which events become trials, of which class, and with what response. */
@Internal
@NullMarked
package org.erplens.signal.events;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
