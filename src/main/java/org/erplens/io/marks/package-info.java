/**
 * What a person has marked in a recording, kept in a file beside it and applied whenever it is
 * read.
 */
@Internal
@NullMarked
package org.erplens.io.marks;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
