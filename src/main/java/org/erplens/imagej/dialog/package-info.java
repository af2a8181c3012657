/** The dialog of any command, made from its options. Internal. */
@Internal
@NullMarked
package org.erplens.imagej.dialog;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
