/** BrainVision's header, marker and data files. Internal. */
@Internal
@NullMarked
package org.erplens.io.brainvision;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
