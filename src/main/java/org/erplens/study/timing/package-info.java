/** The tables, files and report sections of decoding in time and of single-trial measures. */
@Internal
@NullMarked
package org.erplens.study.timing;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
