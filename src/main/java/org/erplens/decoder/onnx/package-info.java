/** Writes ONNX graphs. The numbers of the fields are those of the standard's onnx.proto. */
@Internal
@NullMarked
package org.erplens.decoder.onnx;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
