/** The networks, one to a file, each readable against its paper's table. */
@Internal
@NullMarked
package org.erplens.decoder.model;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
