/** The Brain Imaging Data Structure for EEG: names, inherited sidecars, and writing a data set. */
@Internal
@NullMarked
package org.erplens.io.bids;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
