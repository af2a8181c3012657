package org.erplens.study.recipe;

import java.util.Map;
import org.scijava.plugin.Plugin;

/**
 * Manor and Geva (2015): single trials of rapid serial visual presentation. The smoothness penalty
 * is the network's own default, so that other decoders can run under this recipe.
 */
@Plugin(
    type = Recipe.class,
    name = "manor2015",
    description =
        "The RSVP network with its smoothness penalty, against SWFP, on ten 80/20 splits.")
public final class Manor2015 implements Recipe {
  @Override
  public Map<String, String> options() {
    return Recipe.words(
        """
        reference=average bipolar-eog=auto band=0.1: window=-0.1:0.9 reject=100 resample=64 detrend=mean
        model=cnn-r-manor models=cnn-r-manor,swfp other-models=swfp
        scaling=pointwise balance=oversample augment=false
        optimizer=sgd learning-rate=0.001 schedule=constant weight-decay=0 batch-size=1
        passes=50 patience=5 validation-share=0.2
        scheme=holdout test-share=0.2 repeats=10
        """);
  }
}
