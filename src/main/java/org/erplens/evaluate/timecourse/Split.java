package org.erplens.evaluate.timecourse;

import java.util.Map;

/**
 * The trials that a fold trains on, and those that test it.
 *
 * @param tests by the name under which their AUC is reported; each holds every class
 */
record Split(int[] training, Map<String, int[]> tests, long seed) {}
