/** The FIF files of MNE and Neuromag: raw recordings and epochs. Internal. */
@Internal
@NullMarked
package org.erplens.io.fif;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
