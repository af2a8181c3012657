/** The commands that train and test decoders. */
@Internal
@NullMarked
package org.erplens.command.decoding;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
