/** The command line, derived from the commands' parameters. */
@Internal
@NullMarked
package org.erplens.cli;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
