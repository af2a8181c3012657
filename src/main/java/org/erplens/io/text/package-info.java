/** Delimited text: recordings, and the tables that go with recordings. Internal. */
@NullMarked
package org.erplens.io.text;

import org.jspecify.annotations.NullMarked;
