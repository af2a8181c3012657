/** What figures are made of: charts, heat maps and scalp maps, their arrangement and their look. */
@Internal
@NullMarked
package org.erplens.figure.chart;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
