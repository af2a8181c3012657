package org.erplens.explain.measure;

import java.util.List;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;

/**
 * The wave that is measured in a class.
 *
 * @param label the class's place
 * @param difference whether the reference class's ERP is subtracted first
 * @param window in the mean of all trials, by samples of the working epochs
 * @param windowsByFold the same from each fold's training trials, which is what templates use
 * @param given whether the user chose the window, which then stays where it is for every subject
 * @param site where the amplitude is read
 * @param sign 1 if the wave is positive there, else -1
 */
public record Component(
    int label,
    boolean difference,
    Peak window,
    List<Peak> windowsByFold,
    boolean given,
    Site site,
    int sign) {}
