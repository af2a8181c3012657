/**
 * SciJava commands. Each holds groups of options, hands over to one job, and returns an outcome;
 * none displays anything. The dialog, the macro string, the command line and the help are all
 * derived from those options.
 *
 * <p>Our own paths are strings, since Fiji silently cancels a run whose only open input is a file.
 */
@Internal
@NullMarked
package org.erplens.command;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
