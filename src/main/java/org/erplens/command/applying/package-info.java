/** The commands that apply a trained model to new data. */
@Internal
@NullMarked
package org.erplens.command.applying;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
