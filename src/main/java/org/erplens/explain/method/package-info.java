/** The attribution methods, one plugin each. */
@NullMarked
package org.erplens.explain.method;

import org.jspecify.annotations.NullMarked;
