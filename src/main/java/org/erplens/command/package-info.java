/**
 * SciJava commands. Each declares its options, hands over to the packages below, and returns an
 * outcome; none displays anything. The dialog, the macro string, the command line and the help are
 * all derived from these declarations.
 *
 * <p>Every option is {@code persist = false}, or a headless Fiji would fill it from the last run.
 * Paths are strings, since Fiji silently cancels a run whose only open input is a file.
 */
@Internal
@NullMarked
package org.erplens.command;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
