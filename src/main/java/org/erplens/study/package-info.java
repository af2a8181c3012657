/** Whole jobs: loading a study, recipes, the result folder and the report. */
@Internal
@NullMarked
package org.erplens.study;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
