/** Explanations as users get them: the report of a whole study, and those of single commands. */
@NullMarked
package org.erplens.study.analysis;

import org.jspecify.annotations.NullMarked;
