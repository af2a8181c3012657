/** File formats, and how files and folders become the subjects and runs of a study. */
@Internal
@NullMarked
package org.erplens.io;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
