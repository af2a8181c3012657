/**
 * Reviewing a recording by hand: its marks, its components, and the trials that rejection would
 * drop.
 */
@Internal
@NullMarked
package org.erplens.study.review;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
