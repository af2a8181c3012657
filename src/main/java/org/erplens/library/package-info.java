/**
 * ERP Lens for programs and scripts. Start at {@link org.erplens.library.ErpLens}. It runs the very
 * jobs that the commands run, with the same defaults and so the same results.
 */
@Internal
@NullMarked
package org.erplens.library;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
