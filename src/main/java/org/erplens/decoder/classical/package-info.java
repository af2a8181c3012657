/**
 * Decoders that are fitted without a network: the baselines, and the ensemble that joins one to a
 * network.
 */
@Internal
@NullMarked
package org.erplens.decoder.classical;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
