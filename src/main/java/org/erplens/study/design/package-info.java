/** The tables, sentences and report section of a design, for every job that has one. */
@Internal
@NullMarked
package org.erplens.study.design;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
