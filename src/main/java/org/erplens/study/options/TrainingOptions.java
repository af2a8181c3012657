package org.erplens.study.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.TrainedModel;
import org.erplens.study.job.TrainingJob;
import org.erplens.study.model.ModelSource;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** Fitting one decoder: from scratch, or onwards from a trained model. */
public final class TrainingOptions extends OptionGroup {
  private static final List<String> LAYERS =
      List.of("filters", "kernel", "dropout", "width", "scaling");

  private final TrialOptions trials = new TrialOptions();
  private final DecoderOptions decoder = new DecoderOptions();

  @Parameter(
      label = "Model to fine-tune",
      description = "An .erpmodel file to go on from. It keeps its preprocessing and its layers.",
      required = false,
      style = Styles.OPEN + "," + Styles.COMMON)
  private String modelFile = "";

  @Parameter(
      label = "Trained model",
      description = "For scripts: a model in memory, in place of the file.",
      required = false)
  private @Nullable TrainedModel trainedModel;

  private final AlignOption align = new AlignOption();

  public TrainingOptions() {
    super("Fine-tuning");
  }

  public TrainingJob plan() {
    DecoderSpec spec = decoder.spec();
    Optional<ModelSource> start =
        ModelSource.of(OptionText.optionalPath(modelFile), trainedModel, spec.device());
    if (start.isPresent()) {
      Stream.of(
              trials.cleaning.options,
              trials.epochs.options,
              trials.scaleograms.options,
              LAYERS.stream().map(all()::get).toList())
          .flatMap(List::stream)
          .filter(Option::changed)
          .findFirst()
          .ifPresent(
              option -> {
                throw UserError.of(
                    "A model that is fine-tuned keeps its preprocessing and its layers, so --"
                        + option.flag()
                        + " cannot apply.",
                    "Leave it out, or train from scratch without --model-file.");
              });
    }
    return new TrainingJob(
        trials.plan(),
        spec,
        decoder.seed.value(),
        start,
        all().get("model").changed(),
        !trials.recipe.name().isEmpty(),
        align.request());
  }
}
