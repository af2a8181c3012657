/** Delimited text: recordings, and the tables that go with recordings. Internal. */
@Internal
@NullMarked
package org.erplens.io.text;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
