/** What knows nothing of EEG: the marks of the supported API, and helpers for text. */
@Internal
@NullMarked
package org.erplens.util;

import org.jspecify.annotations.NullMarked;
