/**
 * Whole jobs. Each is a record of typed settings that needs no further resolving, with a method
 * that runs it. The commands and the library both end up here.
 */
@Internal
@NullMarked
package org.erplens.study.job;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
