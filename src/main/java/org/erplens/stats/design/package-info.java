/** The groups, sessions and other factors of a study, and the tests that follow from them. */
@Internal
@NullMarked
package org.erplens.stats.design;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
