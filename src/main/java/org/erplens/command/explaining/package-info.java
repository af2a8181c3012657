/** The commands that show what a decoder found, among them the main job. */
@Internal
@NullMarked
package org.erplens.command.explaining;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
