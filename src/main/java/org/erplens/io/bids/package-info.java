/** The Brain Imaging Data Structure for EEG: names, inherited sidecars, and writing a data set. */
@NullMarked
package org.erplens.io.bids;

import org.jspecify.annotations.NullMarked;
