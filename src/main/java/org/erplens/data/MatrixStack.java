package org.erplens.data;

import java.util.List;

/**
 * Square matrices of AUC with time on both axes: a row for each time of training, and a column for
 * each time of testing.
 *
 * @param names one for each plane
 * @param outlined the cells to draw a line around, such as significant ones
 */
public record MatrixStack(
    String title, List<String> names, List<float[]> planes, TimeAxis time, boolean[] outlined) {}
