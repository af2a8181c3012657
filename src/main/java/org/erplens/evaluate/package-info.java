/**
 * Puts decoders to work on trials that they have not seen: cross-validation, comparison, scanning
 * and spelling.
 */
@NullMarked
package org.erplens.evaluate;

import org.jspecify.annotations.NullMarked;
