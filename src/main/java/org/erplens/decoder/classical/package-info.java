/**
 * Decoders that are fitted without a network: the baselines, and the ensemble that joins one to a
 * network.
 */
@Internal
@NullMarked
package org.erplens.decoder.classical;

import org.erplens.data.Internal;
import org.jspecify.annotations.NullMarked;
