/**
 * Groups of options that several commands share. Each is a superclass that adds one section to the
 * dialog and the help, in the order of the work: input, recipe, cleaning, trials, training, splits,
 * cluster, results.
 */
@Internal
@NullMarked
package org.erplens.command.options;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
