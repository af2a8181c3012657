/** Explanations as users get them: the report of a whole study, and those of single commands. */
@Internal
@NullMarked
package org.erplens.study.analysis;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
