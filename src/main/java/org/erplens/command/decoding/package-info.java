/** The commands that train and test decoders. */
@Internal
@NullMarked
package org.erplens.command.decoding;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
