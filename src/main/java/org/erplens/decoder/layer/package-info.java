/**
 * The layers that networks are made of. A {@link org.erplens.decoder.layer.Layer} is a line of a
 * paper's table; building it against a {@link org.erplens.decoder.layer.Blueprint} declares its
 * weights and its cost, and gives the operation that computes it.
 */
@Internal
@NullMarked
package org.erplens.decoder.layer;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
