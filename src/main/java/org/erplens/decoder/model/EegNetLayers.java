package org.erplens.decoder.model;

import java.util.List;
import org.erplens.decoder.layer.Activation;
import org.erplens.decoder.layer.BatchNorm;
import org.erplens.decoder.layer.Dense;
import org.erplens.decoder.layer.Dropout;
import org.erplens.decoder.layer.Layer;
import org.erplens.decoder.layer.MeanPool;
import org.erplens.decoder.layer.Separable;
import org.erplens.decoder.layer.TemporalSpatial;

/**
 * The layers of Lawhern et al. (2018), which all EEGNet variants share.
 *
 * @param depth spatial filters for each temporal one
 */
record EegNetLayers(
    int temporalFilters,
    int temporalTaps,
    int depth,
    int firstPool,
    int separableTaps,
    int secondPool,
    double dropout) {
  List<Layer> forClasses(int classes) {
    return List.of(
        new TemporalSpatial(temporalFilters, temporalTaps, depth, 1),
        BatchNorm.STANDARD,
        Activation.ELU,
        MeanPool.of(firstPool),
        new Dropout(dropout),
        new Separable(temporalFilters * depth, separableTaps),
        BatchNorm.STANDARD,
        Activation.ELU,
        MeanPool.of(secondPool),
        new Dropout(dropout),
        Dense.of(classes).maxNorm(0.25));
  }
}
