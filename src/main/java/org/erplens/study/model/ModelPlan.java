package org.erplens.study.model;

import java.util.List;
import java.util.function.Supplier;
import org.erplens.data.Progress;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.TrainedModel;
import org.erplens.decoder.Tuning;
import org.erplens.evaluate.align.AlignRequest;
import org.erplens.evaluate.align.Alignment;
import org.erplens.io.Source;
import org.erplens.signal.events.Selection;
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
    StudyInput input,
    ModelSource source,
    TrialChoice choice,
    boolean keepRejected,
    AlignRequest align) {
  /** Reads the model. If it is a network, the engine starts loading. */
  public TrainedModel model() {
    TrainedModel model = source.reader().get();
    new DecoderSpec(model.name(), Tuning.NONE, source.device()).getReady();
    return model;
  }

  public ModelInput inputOf(TrainedModel model) {
    return new ModelInput(model, input.skipUnreadable(), input.threads(), align.asked());
  }

  /** Reads the input and prepares it for the model. Trials of no known class are kept. */
  public AlignedStudy load(TrainedModel model, Progress progress) {
    return load(inputOf(model), progress);
  }

  /** The same, for a model's input that was set up otherwise. */
  public AlignedStudy load(ModelInput into, Progress progress) {
    List<Source> sources = input.sources(progress);
    return aligned(
        into.model(),
        keepRejected
            ? into.loadWithRejected(sources, choice, progress)
            : into.load(sources, choice, progress),
        false,
        progress);
  }

  /**
   * A study that {@link #inputOf} has loaded, with its events moved as was asked for.
   *
   * @param keepsAll whether a trial that has no room for its shift stays, and moves as far as it
   *     can
   */
  public AlignedStudy aligned(
      TrainedModel model, LoadedStudy study, boolean keepsAll, Progress progress) {
    return input.naming(
        () ->
            AlignedStudy.of(
                model,
                study,
                alignment(model, () -> study, progress),
                keepsAll,
                input.threads(),
                progress));
  }

  private Alignment alignment(TrainedModel model, Supplier<LoadedStudy> study, Progress progress) {
    return align.automatic()
        ? AlignedStudy.search(model, study.get(), input.threads(), progress).byOtherBlocks()
        : Alignment.given(align.givenSeconds());
  }

  /** Reads the model and aligns the input to it, to slide it over the input. */
  public ModelScan scan(int stepSamples, Progress progress) {
    TrainedModel model = model();
    // Only a scan knows the time since the last target, so the search cannot select by it.
    Selection known = choice.selection().without(ModelRecordings.TARGET_INTERVAL);
    Supplier<LoadedStudy> study =
        () ->
            inputOf(model)
                .load(
                    input.sources(progress),
                    new TrialChoice(choice.classes(), choice.responses(), known, true),
                    progress);
    return new ModelScan(
        inputOf(model),
        choice,
        stepSamples,
        keepRejected,
        input.naming(() -> alignment(model, study, progress)));
  }
}
