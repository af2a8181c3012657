/** Sets of options under one name: those of the papers, and those that users save and edit. */
@NullMarked
package org.erplens.study.recipe;

import org.jspecify.annotations.NullMarked;
