/** The Extensible Data Format, in which LabRecorder saves Lab Streaming Layer streams. Internal. */
@Internal
@NullMarked
package org.erplens.io.xdf;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
