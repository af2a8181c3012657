package org.erplens.command.options;

import org.erplens.command.Section;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.DeviceChoice;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.model.ModelInput;
import org.erplens.study.prepare.LoadedStudy;
import org.scijava.plugin.Parameter;

/** A command that applies a trained model, which brings its own preprocessing. */
@Section("Model")
public abstract class ModelCommand extends InputCommand {
  /** What every {@code --device} says. */
  public static final String DEVICE =
      "Where networks run: auto, cpu, gpu or gpu:N. Auto takes a GPU if doctor has set one up.";

  @Parameter(
      label = "Model file",
      description = "An .erpmodel file from train, or from a result folder.",
      persist = false,
      style = Style.OPEN + "," + Style.COMMON)
  private String modelFile = "";

  @Parameter(
      label = "Classes",
      description =
          "Which events make the model's classes, if not those that did in its training: standard=1,3;target=2.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String classes = "";

  @Parameter(
      label = "Responses",
      description = TrialOptions.RESPONSES,
      required = false,
      persist = false)
  private String responses = "";

  @Parameter(
      label = "Select trials",
      description = TrialOptions.SELECT,
      required = false,
      persist = false)
  private String select = "";

  @Parameter(
      label = "Keep rejected trials",
      description =
          "Also decode the trials that the model's training would have dropped as artifacts.",
      required = false,
      persist = false)
  private boolean keepRejected;

  @Parameter(label = "Device", description = DEVICE, required = false, persist = false)
  private String device = "auto";

  @Override
  protected void validate() {
    super.validate();
    DeviceChoice.parse(device);
    trialChoice();
  }

  /** Reads the model file. */
  protected final TrainedModel model() {
    TrainedModel model = ModelFile.read(path(modelFile), device);
    new DecoderSpec(model.manifest().model(), Tuning.NONE, device).getReady();
    return model;
  }

  /** Reads the input and prepares it for the model. Trials of no known class are kept. */
  protected final LoadedStudy loadFor(TrainedModel model, Progress progress) {
    ModelInput input = new ModelInput(model, skipUnreadable(), threads());
    return keepRejected
        ? input.loadWithRejected(sources(progress), trialChoice(), progress)
        : input.load(sources(progress), trialChoice(), progress);
  }

  /** Whether trials are wanted that the model's rejection would drop. */
  protected final boolean keepRejected() {
    return keepRejected;
  }

  /** Which events the options ask for; the classes are automatic if the model's own apply. */
  protected final TrialChoice trialChoice() {
    return TrialOptions.choice(classes, responses, select).leniently();
  }
}
