/** Whole jobs: loading a study, recipes, the result folder and the report. */
@NullMarked
package org.erplens.study;

import org.jspecify.annotations.NullMarked;
