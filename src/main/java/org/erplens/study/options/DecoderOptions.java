package org.erplens.study.options;

import java.util.Map;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Tuning;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** The decoder and its training. An option that is left empty is the decoder's to choose. */
final class DecoderOptions extends OptionGroup {
  static final String FOR_SCALEOGRAMS = "powernet";

  @Parameter(
      label = "Decoder",
      description = "The network or classical decoder.",
      required = false,
      style = Styles.COMMON + "," + Styles.PLUGINS + "org.erplens.decoder.DecoderKind")
  private String model = "lensnet";

  @Parameter(
      label = "Passes",
      description =
          "The maximum number of passes over the training trials (training epochs). If this or an option below is left empty, the decoder's default is used.",
      required = false,
      min = "1")
  private @Nullable Integer passes;

  @Parameter(
      label = "Batch size",
      description = "Trials in each training step.",
      required = false,
      min = "1")
  private @Nullable Integer batchSize;

  @Parameter(
      label = "Patience (passes)",
      description =
          "Stop after this many passes without a lower validation loss, and restore the best weights; 0 never stops early.",
      required = false,
      min = "0")
  private @Nullable Integer patience;

  @Parameter(
      label = "Least change",
      description = "The smallest decrease in the validation loss that counts as an improvement.",
      required = false,
      min = "0")
  private @Nullable Double minChange;

  @Parameter(
      label = "Validation share",
      description =
          "The share of the training trials that is set aside for validation and early stopping.",
      required = false,
      min = "0",
      max = "0.9")
  private @Nullable Double validationShare;

  @Parameter(
      label = "Optimizer",
      description = "The algorithm that updates the weights; sgd has a momentum of 0.9.",
      required = false,
      choices = {"adam", "adamw", "sgd"})
  private String optimizer = "";

  @Parameter(
      label = "Learning rate",
      description = "The learning rate, or the peak of its cycle.",
      required = false,
      min = "0")
  private @Nullable Double learningRate;

  @Parameter(
      label = "Schedule",
      description = "How the learning rate changes during training.",
      required = false,
      choices = {"constant", "one-cycle"})
  private String schedule = "";

  @Parameter(
      label = "Weight decay",
      description = "How strongly weights are drawn towards zero.",
      required = false,
      min = "0")
  private @Nullable Double weightDecay;

  @Parameter(
      label = "Balance",
      description = "What is done about classes of unequal size, in the training trials only.",
      required = false,
      choices = {"none", "weights", "weights-by-experiment", "oversample", "undersample"})
  private String balance = "";

  @Parameter(
      label = "Scaling",
      description =
          "How a network's input is scaled. The statistics come from the training trials only.",
      required = false,
      choices = {"none", "standard", "robust", "pointwise"})
  private String scaling = "";

  @Parameter(
      label = "Augment",
      description = "Whether training trials are varied at random each time that they are used.",
      required = false,
      choices = {"true", "false"})
  private String augment = "";

  @Parameter(
      label = "Smoothness",
      description =
          "The strength of the penalty that keeps the outputs of a spatial first layer smooth in time.",
      required = false,
      min = "0")
  private @Nullable Double smoothness;

  @Parameter(
      label = "Filters",
      description = "The number of filters in the first layer.",
      required = false,
      min = "1",
      max = "4096")
  private @Nullable Integer filters;

  @Parameter(
      label = "Kernel (samples)",
      description = "The length of the first kernel over time.",
      required = false,
      min = "1",
      max = "2048")
  private @Nullable Integer kernel;

  @Parameter(
      label = "Dropout",
      description = "The dropout rate, from 0 to 1.",
      required = false,
      min = "0",
      max = "0.99")
  private @Nullable Double dropout;

  @Parameter(
      label = "Width",
      description = "A factor on the filter counts of superlet-cnn and cnn-r; 1 is the paper's.",
      required = false,
      min = "0.001",
      max = "4")
  private @Nullable Double width;

  final SeedOption seed = new SeedOption();
  private final DeviceOption device = new DeviceOption();

  DecoderOptions() {
    super("Training");
  }

  DecoderSpec spec() {
    if (patience != null && patience > 0 && validationShare != null && validationShare == 0) {
      throw UserError.of(
          "--patience needs validation trials, and --validation-share is 0.",
          "Raise the share, or give --patience 0.");
    }
    Tuning tuning =
        new Tuning(
            choice(Tuning.Optimizer.class, optimizer),
            learningRate,
            choice(Tuning.Schedule.class, schedule),
            weightDecay,
            passes,
            batchSize,
            patience,
            minChange,
            validationShare,
            choice(Tuning.Balance.class, balance),
            choice(Tuning.Scaling.class, scaling),
            augment.isEmpty() ? null : Boolean.valueOf(augment),
            smoothness,
            filters,
            kernel,
            dropout,
            width);
    return new DecoderSpec(model, tuning, device.name());
  }

  /** The decoder that these options would give with some values changed, by flag. */
  DecoderSpec specWith(Map<String, String> changes) {
    DecoderOptions copy = new DecoderOptions();
    OptionSet set = OptionSet.of(all().command(), copy, flag -> false);
    options.forEach(option -> set.get(option.flag()).give(option.value()));
    changes.forEach((flag, value) -> set.get(flag).give(value));
    return copy.spec();
  }

  private static <E extends Enum<E>> @Nullable E choice(Class<E> type, String word) {
    return word.isEmpty() ? null : OptionText.constant(type, word);
  }
}
