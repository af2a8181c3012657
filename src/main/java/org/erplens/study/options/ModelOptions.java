package org.erplens.study.options;

import org.erplens.decoder.TrainedModel;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.model.ModelSource;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** A trained model and its input. The model brings its own preprocessing. */
public final class ModelOptions extends OptionGroup {
  final InputOptions input = new InputOptions();

  @Parameter(
      label = "Model file",
      description = "An .erpmodel file from train, or from a result folder.",
      style = Styles.OPEN + "," + Styles.COMMON + "," + Styles.OPTIONAL_IN_SCRIPTS)
  private String modelFile = "";

  @Parameter(
      label = "Trained model",
      description = "For scripts: a model in memory, in place of the file.",
      required = false)
  private @Nullable TrainedModel trainedModel;

  private final EventOptions events = new EventOptions();
  private final AlignOption align = new AlignOption();

  @Parameter(
      label = "Keep rejected trials",
      description =
          "Also decode the trials that the model's training would have dropped as artifacts.",
      required = false)
  private boolean keepRejected;

  private final DeviceOption device = new DeviceOption();

  public ModelOptions() {
    super("Model");
  }

  /** Whether a model was given, as a file or in memory. */
  public boolean hasModel() {
    return trainedModel != null || !modelFile.isBlank();
  }

  public boolean keepsRejected() {
    return keepRejected;
  }

  /** The trials that are chosen, for a job that can do without a model and its input. */
  public TrialChoice choice() {
    return events.choice();
  }

  public ModelPlan plan() {
    if (trainedModel == null) {
      all().get("modelFile").require(all().command());
    }
    return new ModelPlan(
        input.plan(),
        ModelSource.of(OptionText.optionalPath(modelFile), trainedModel, device.name())
            .orElseThrow(),
        events.choice().leniently(),
        keepRejected,
        align.request());
  }
}
