/**
 * ERP Lens inside ImageJ and Fiji: the menu, macros and their recording, and what a command's
 * outcome looks like there. Everything is derived from the commands' declarations.
 */
@NullMarked
package org.erplens.imagej;

import org.jspecify.annotations.NullMarked;
