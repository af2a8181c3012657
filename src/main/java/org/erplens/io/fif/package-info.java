/** The FIF files of MNE and Neuromag: raw recordings and epochs. Internal. */
@NullMarked
package org.erplens.io.fif;

import org.jspecify.annotations.NullMarked;
