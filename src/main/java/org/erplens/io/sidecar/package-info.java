/**
 * Files that describe a recording from beside it: events tables and electrode positions. Internal.
 */
@NullMarked
package org.erplens.io.sidecar;

import org.jspecify.annotations.NullMarked;
