/** Spreads the folds of a study over machines: shards, and Slurm jobs that run them. */
@NullMarked
package org.erplens.study.slurm;

import org.jspecify.annotations.NullMarked;
