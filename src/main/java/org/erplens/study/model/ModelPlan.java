package org.erplens.study.model;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.TrainedModel;
import org.erplens.decoder.Tuning;
import org.erplens.io.Source;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyInput;

/**
 * A trained model and the input that it is applied to.
 *
 * @param choice with automatic classes, the model's own apply
 * @param keepRejected whether trials are wanted that the model's rejection would drop
 */
public record ModelPlan(
    StudyInput input, ModelSource source, TrialChoice choice, boolean keepRejected) {
  /** Reads the model. If it is a network, the engine starts loading. */
  public TrainedModel model() {
    TrainedModel model = source.reader().get();
    new DecoderSpec(model.name(), Tuning.NONE, source.device()).getReady();
    return model;
  }

  public ModelInput inputOf(TrainedModel model) {
    return new ModelInput(model, input.skipUnreadable(), input.threads());
  }

  /** Reads the input and prepares it for the model. Trials of no known class are kept. */
  public LoadedStudy load(TrainedModel model, Progress progress) {
    List<Source> sources = input.sources(progress);
    return keepRejected
        ? inputOf(model).loadWithRejected(sources, choice, progress)
        : inputOf(model).load(sources, choice, progress);
  }

  /** Reads the model, to slide it over the input. */
  public ModelScan scan(int stepSamples) {
    return new ModelScan(inputOf(model()), choice, stepSamples, keepRejected);
  }
}
