/** EGI's simple binary files and MFF folders. Internal. */
@Internal
@NullMarked
package org.erplens.io.egi;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
