/** The command line, derived from the commands' parameters. */
@NullMarked
package org.erplens.cli;

import org.jspecify.annotations.NullMarked;
