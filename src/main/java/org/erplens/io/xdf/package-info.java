/** The Extensible Data Format, in which LabRecorder saves Lab Streaming Layer streams. Internal. */
@NullMarked
package org.erplens.io.xdf;

import org.jspecify.annotations.NullMarked;
