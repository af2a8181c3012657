package org.erplens.study.recipe;

import java.util.Map;
import org.scijava.plugin.Plugin;

/**
 * Marochko and Longo (2024): a network on superlet scaleograms of Pz. Their 15% of all trials for
 * validation are 18.75% of those that do not test.
 */
@Plugin(
    type = Recipe.class,
    name = "marochko2024",
    description =
        "Superlets of Pz, one wide network for all subjects, and integrated gradients by outcome.")
public final class Marochko2024 implements Recipe {
  @Override
  public Map<String, String> options() {
    return Recipe.words(
        """
        event-shift=0.028 band=0.01:45 ica=blinks channels=Pz window=-0.2:0.8 resample=1024
        freqs=1:30:59 cycles=5 order=8 time-points=128 edges=zeros normalize=min-max
        model=superlet-cnn models=superlet-cnn,lda width=1 balance=none augment=false
        optimizer=adam learning-rate=0.001 schedule=constant weight-decay=0 batch-size=32
        passes=100 patience=10 min-change=0.0001 validation-share=0.1875
        scheme=pooled-holdout test-share=0.2 balance-first=true
        method=integrated-gradients attribution-baseline=random other-models=lda
        """);
  }
}
