package org.erplens.study.recipe;

import java.util.Map;
import org.scijava.plugin.Plugin;

/**
 * Alvarado-González, Fuentes-Pineda and Cervantes-Ojeda (2021): twelve networks compared. It sets
 * no window, so recordings are cut to the usual 800 ms and epochs stay as they are.
 */
@Plugin(
    type = Recipe.class,
    name = "alvarado2021",
    description = "Twelve networks on unfiltered epochs, by 10 repeats of shuffled 5-fold.")
public final class Alvarado2021 implements Recipe {
  @Override
  public Map<String, String> options() {
    return Recipe.words(
        """
        band=none resample=none
        model=sepconv1d
        models=sepconv1d,fcnn,oclnn,eegnet,shallowconvnet,deepconvnet,bn3,cnn1,ucnn1,cnn3,ucnn3,cnn-r
        scaling=standard balance=none augment=false
        optimizer=adam learning-rate=0.001 schedule=constant weight-decay=0 batch-size=256
        passes=200 patience=50 validation-share=0.2
        scheme=kfold schemes=kfold,leave-two-out folds=5 repeats=10
        """);
  }
}
