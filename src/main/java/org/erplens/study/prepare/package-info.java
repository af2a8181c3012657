/** Takes the files of a study through cleaning and cutting, to one set of trials. */
@Internal
@NullMarked
package org.erplens.study.prepare;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
