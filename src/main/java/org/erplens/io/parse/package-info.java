/** What the readers share: bytes, text, units, triggers and limits. Internal. */
@Internal
@NullMarked
package org.erplens.io.parse;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
