package org.erplens.signal;

import org.erplens.data.Recording;
import org.erplens.signal.repair.FittedCleaning;

/** A recording after cleaning, filtering and resampling, and what was found in it. */
public record Cleaned(Recording recording, Findings findings, FittedCleaning fitted) {}
