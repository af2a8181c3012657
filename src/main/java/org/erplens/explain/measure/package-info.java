/** Measures the latency and amplitude of an ERP component in single trials. */
@Internal
@NullMarked
package org.erplens.explain.measure;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
