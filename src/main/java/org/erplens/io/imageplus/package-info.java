/**
 * EEG as ImageJ images, with metadata that outlive ImageJ's own operations.
 *
 * <p>Only slice labels survive all of Duplicate, Crop, Make Substack and the Image Calculator, so
 * each label says in full what its slice is. What is too long to repeat goes into a property.
 * Nothing here opens a window.
 */
@Internal
@NullMarked
package org.erplens.io.imageplus;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
