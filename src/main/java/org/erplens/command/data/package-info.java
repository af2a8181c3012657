/** The commands that read, simulate, clean, cut and average EEG. */
@Internal
@NullMarked
package org.erplens.command.data;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
