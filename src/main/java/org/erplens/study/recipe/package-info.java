/** Sets of options under one name: those of the papers, and those that users save and edit. */
@Internal
@NullMarked
package org.erplens.study.recipe;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
