/** The formats that store samples in records of fixed length: EDF, BDF and GDF. Internal. */
@Internal
@NullMarked
package org.erplens.io.edf;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
