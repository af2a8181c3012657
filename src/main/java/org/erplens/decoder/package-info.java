/** Decoders: networks on DJL's PyTorch engine, classical decoders, and the model file. */
@Internal
@NullMarked
package org.erplens.decoder;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
