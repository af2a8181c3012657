/** MATLAB files, version 5 through the MAT File Library and 7.3 through jHDF. Internal. */
@Internal
@NullMarked
package org.erplens.io.matlab;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
