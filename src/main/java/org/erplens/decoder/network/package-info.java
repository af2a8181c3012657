/** Turns an architecture's layers into a decoder: scaling, training, inference and gradients. */
@NullMarked
package org.erplens.decoder.network;

import org.jspecify.annotations.NullMarked;
