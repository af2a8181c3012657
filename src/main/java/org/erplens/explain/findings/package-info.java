/** What an analysis concludes, in the form that programs read. */
@Internal
@NullMarked
package org.erplens.explain.findings;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
