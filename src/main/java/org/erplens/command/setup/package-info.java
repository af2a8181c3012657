/** The commands that install ERP Lens and check its engine. */
@Internal
@NullMarked
package org.erplens.command.setup;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
