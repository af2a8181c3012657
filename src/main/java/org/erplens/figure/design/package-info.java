/** Figures by the groups and conditions of a design. */
@Internal
@NullMarked
package org.erplens.figure.design;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
