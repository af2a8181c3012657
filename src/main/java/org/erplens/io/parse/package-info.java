/** What the readers share: bytes, text, units, triggers and limits. Internal. */
@NullMarked
package org.erplens.io.parse;

import org.jspecify.annotations.NullMarked;
