/** Decoders: networks on DJL's PyTorch engine, classical decoders, and the model file. */
@NullMarked
package org.erplens.decoder;

import org.jspecify.annotations.NullMarked;
