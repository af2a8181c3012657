/** The result folder: what it holds, who may write to it, and how an interrupted study goes on. */
@Internal
@NullMarked
package org.erplens.study.results;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
