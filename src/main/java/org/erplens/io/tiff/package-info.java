/** ImageJ's own TIFF files, and the supported calls that turn EEG into ImageJ images and back. */
@Internal
@NullMarked
package org.erplens.io.tiff;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
