/**
 * ERP Lens inside ImageJ and Fiji: the menu, macros and their recording, and what a command's
 * outcome looks like there. Everything is derived from the commands' declarations.
 */
@Internal
@NullMarked
package org.erplens.imagej;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
