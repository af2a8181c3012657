/** Turns an architecture's layers into a decoder: scaling, training, inference and gradients. */
@Internal
@NullMarked
package org.erplens.decoder.network;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
