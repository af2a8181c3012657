/** File formats, and how files and folders become the subjects and runs of a study. */
@Internal
@NullMarked
package org.erplens.io;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
