/**
 * Puts decoders to work on trials that they have not seen: cross-validation, comparison, scanning
 * and spelling.
 */
@Internal
@NullMarked
package org.erplens.evaluate;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
