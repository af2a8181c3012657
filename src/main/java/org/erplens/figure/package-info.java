/** Figures that draw themselves, for reports, files and windows alike. */
@NullMarked
package org.erplens.figure;

import org.jspecify.annotations.NullMarked;
