/** The windows that show images, overlays, figures and progress. Internal. */
@NullMarked
package org.erplens.imagej.view;

import org.jspecify.annotations.NullMarked;
