/** Decodes the classes at each time apart, which tells when they differ. */
@Internal
@NullMarked
package org.erplens.evaluate.timecourse;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
