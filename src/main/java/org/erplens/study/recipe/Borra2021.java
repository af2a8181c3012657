package org.erplens.study.recipe;

import java.util.Map;
import org.scijava.plugin.Plugin;

/** Borra and Magosso (2021): the saliency of P3a and P3b, within and across subjects. */
@Plugin(
    type = Recipe.class,
    name = "borra2021",
    description =
        "FASTER and ICA, a small EEGNet within and across subjects, and saliency of P3a and P3b.")
public final class Borra2021 implements Recipe {
  @Override
  public Map<String, String> options() {
    return Recipe.words(
        """
        drop-channels=FT9,FT10,TP9,TP10 reference=average recover-reference=auto
        bad-channels=both faster-epochs=true faster-window=-2:2 ica=blinks
        baseline=-0.2:0 band=0.1:20 resample=100 window=0:1
        model=eegnet-borra models=eegnet-borra balance=weights augment=false
        optimizer=adam learning-rate=0.0001 schedule=constant weight-decay=0 batch-size=32
        passes=500 patience=50 validation-share=0.2
        scheme=kfold schemes=kfold,loso group-scheme=loso folds=10
        method=saliency explained-output=logit region=P3ab clusters=4 other-models=lda
        """);
  }
}
