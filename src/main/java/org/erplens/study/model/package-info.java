/** Trains a model on a study, and applies it to others as its training prepared them. */
@Internal
@NullMarked
package org.erplens.study.model;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
