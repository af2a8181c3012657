/** The windows that show images, overlays, figures and progress. Internal. */
@Internal
@NullMarked
package org.erplens.imagej.view;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
