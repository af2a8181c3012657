/** The dialog of any command, made from its options. Internal. */
@NullMarked
package org.erplens.imagej.dialog;

import org.jspecify.annotations.NullMarked;
