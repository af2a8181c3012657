/** The windows that show images, overlays, figures and progress. Internal. */
@Internal
@NullMarked
package org.erplens.imagej.view;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
