/** BrainVision's header, marker and data files. Internal. */
@NullMarked
package org.erplens.io.brainvision;

import org.jspecify.annotations.NullMarked;
