/** The networks, one to a file, each readable against its paper's table. */
@NullMarked
package org.erplens.decoder.model;

import org.jspecify.annotations.NullMarked;
