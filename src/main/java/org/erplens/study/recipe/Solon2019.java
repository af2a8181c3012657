package org.erplens.study.recipe;

import java.util.Map;
import org.scijava.plugin.Plugin;

/** Solon et al. (2019): one decoder for experiments that it has not seen. */
@Plugin(
    type = Recipe.class,
    name = "solon2019",
    description = "EEGNet-4,2 at 128 Hz, leaving one experiment out.")
public final class Solon2019 implements Recipe {
  @Override
  public Map<String, String> options() {
    return Recipe.words(
        """
        band=0.3:50 resample=128 normalize=subject-mad window=0:1
        model=eegnet-4-2 models=eegnet-4-2,lda balance=weights-by-experiment augment=false
        optimizer=adam learning-rate=0.001 schedule=constant weight-decay=0 batch-size=64
        passes=100 patience=0
        scheme=leave-experiment-out
        """);
  }
}
