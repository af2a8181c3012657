/** Spreads the folds of a study over machines: shards, and Slurm jobs that run them. */
@Internal
@NullMarked
package org.erplens.study.slurm;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
